import { describe, expect, it } from "vitest";
import { limitsAtStation } from "../../../../../pipeline/analyses/common/stations/pfd-limits.js";
import { Territories } from "../../../../../pipeline/analyses/common/territories/territories.js";
import { loadCountries } from "../../../../../pipeline/ingest/borders/index.js";

const territories = new Territories(await loadCountries(), { assume() {}, warn() {} }, async (file) => file);

async function answer(station, region?) {
  const channel = { frequencyMHz: 12_600, bandwidthMHz: 28, ...station };
  const limits = await limitsAtStation(
    channel,
    { orbit: "gso" },
    { territories: async () => territories },
    region,
  );
  return limits.map(({ proviso }) => proviso?.on ?? "holds").join() || "none";
}

describe("Article 21's limits at a station", () => {
  it("come from the Region and the country that it stands in", async () => {
    expect(await answer({ lat: 35.7, lon: 139.7 })).toBe("holds");
    expect(await answer({ lat: 48.2, lon: 16.4 })).toBe("holds");
    expect(await answer({ lat: 48.1, lon: 11.6 })).toBe("none");
    expect(await answer({ lat: 55, lon: 83 })).toBe("none");
    expect(await answer({ lat: 39, lon: -98 })).toBe("none");
  });

  it("take the study's Region", async () => {
    expect(await answer({ lat: 39, lon: -98 }, 3)).toBe("holds");
  });

  it("are open on a border, unless the administration settles it", async () => {
    const onTheInn = { lat: 48.26, lon: 13.03 };
    expect(await answer(onTheInn)).toBe("place");
    expect(await answer({ ...onTheInn, administration: "AUT" })).toBe("holds");
    expect(await answer({ ...onTheInn, administration: "DE" })).toBe("none");
  });

  it("are open for a channel of unknown width near a limited band", async () => {
    const site = { lat: 39, lon: -98, frequencyMHz: 10_690 };
    expect(await answer({ ...site, bandwidthMHz: 20 })).toBe("none");
    expect(await answer({ ...site, bandwidthMHz: undefined })).toContain("bandwidth");
  });
});

import { describe, expect, it } from "vitest";
import { isOwnHop, pairHops } from "../../../../../pipeline/analyses/common/stations/hops.js";
import { hgtTiles, testGround } from "../../../../support/terrain.js";

const row = (id, lon, role, more = {}) => ({
  id,
  lat: 50.5,
  lon,
  role,
  frequencyMHz: 7100,
  bandwidthMHz: 28,
  gainDbi: 40,
  heightM: 20,
  linkId: "L",
  ...more,
});
// The ground rises by 500 m at 15.25° E.
const ground = await testGround(hgtTiles(["N50E015"], (_, lon) => (lon > 15.25 ? 600 : 100), 121));

async function pair(...rows) {
  const hops = await pairHops(rows, ground);
  const byId = Object.fromEntries(hops.stations.map((station) => [station.id, station]));
  return {
    ...byId,
    wanted: (id) => ((found) => found.id ?? found.gap)(hops.wantedTransmitter(byId[id])),
    excuses: (tx, rx) => isOwnHop(byId[tx], byId[rx]),
    suspicions: hops.suspects.map(({ doubt }) => `${doubt.id} ${doubt.suspicion}`),
  };
}

describe("the wanted transmitter", () => {
  it("is the far end's on the receiver's frequency, in each direction of a duplex hop", async () => {
    const high = { frequencyMHz: 7300 };
    const { wanted } = await pair(
      row("A tx", 15.1, "tx"),
      row("A rx", 15.1, "rx", high),
      row("B tx", 15.2, "tx", high),
      row("B rx", 15.2, "rx"),
    );
    expect([wanted("A rx"), wanted("B rx")]).toEqual(["B tx", "A tx"]);
  });

  it("is the one in the beam where a link has several", async () => {
    const { wanted } = await pair(
      row("R", 15.5, "both", { azimuthDeg: 270 }),
      row("east", 15.6, "both"),
      row("west", 15.3, undefined),
    );
    expect(wanted("R")).toBe("west");
  });

  it("is never on another channel, another link or the same mast", async () => {
    const { wanted } = await pair(
      row("R", 15.1, "rx"),
      row("a", 15.2, "tx", { frequencyMHz: 7128 }),
      row("b", 15.2, "tx", { linkId: "M" }),
      row("c", 15.1, "tx"),
    );
    expect(wanted("R")).toMatch(/link L has no transmitter on 7100 MHz/);
  });

  it("needs a link id, and two rows with none are not one link", async () => {
    const { wanted, excuses } = await pair(
      row("R", 15.1, "rx", { linkId: undefined }),
      row("T", 15.2, "tx", { linkId: undefined }),
    );
    expect([wanted("R"), excuses("T", "R")]).toEqual(["R has no link_id", false]);
  });
});

describe("a link id", () => {
  const [east, west] = [{ azimuthDeg: 90 }, { azimuthDeg: 270 }];

  it.each([
    ["two administrations", { administration: "PL" }, { administration: "CZ" }],
    ["two operators", { operator: "One" }, { operator: "Two" }],
    ["one owner", {}, {}],
  ])(
    "that is borne by two hops in line, of %s, excuses only each one's own ends",
    async (_, first, second) => {
      const { excuses } = await pair(
        row("A", 15.3, "tx", { ...east, ...first }),
        row("B", 15.4, "rx", { ...west, ...first }),
        row("C", 15.5, "tx", { ...east, ...second }),
        row("D", 15.6, "rx", { ...west, ...second }),
      );
      expect([excuses("A", "B"), excuses("C", "D"), excuses("A", "D"), excuses("C", "B")]).toEqual([
        true,
        true,
        false,
        false,
      ]);
    },
  );

  it("does not excuse the next hop of a chain, even on the same mast", async () => {
    const { excuses } = await pair(
      row("A", 15.3, "tx", east),
      row("in", 15.4, "rx", west),
      row("out", 15.4, "tx", east),
      row("C", 15.5, "rx", west),
    );
    expect([excuses("A", "in"), excuses("out", "in"), excuses("A", "C")]).toEqual([true, false, false]);
  });

  it("excuses nothing where the far end cannot be told", async () => {
    const { excuses } = await pair(row("A", 15.3, "tx"), row("R", 15.4, "rx"), row("C", 15.6, "tx"));
    expect([excuses("A", "R"), excuses("C", "R")]).toEqual([false, false]);
  });

  it("joins two owners across a border only where their antennas face each other", async () => {
    const across = (rx) =>
      pair(
        row("T", 15.3, "tx", { administration: "PL" }),
        row("R", 15.4, "rx", { administration: "CZ", ...rx }),
      );
    const [facing, away, unknown] = [await across(west), await across({ azimuthDeg: 200 }), await across({})];
    expect([facing.excuses("T", "R"), facing.suspicions]).toEqual([true, []]);
    expect(away.excuses("T", "R")).toBe(false);
    expect(unknown.suspicions).toContain("R link-id");
  });

  it.each([
    [274.9, []],
    [275.2, ["R azimuth"]],
    [289.9, ["R azimuth"]],
    [290.2, ["R azimuth", "R link-id"]],
  ])(
    "is questioned as it should be at an azimuth of %d°, where the far end is at 270.04°",
    async (azimuthDeg, expected) => {
      expect(
        (await pair(row("T", 15.3, "tx", east), row("R", 15.4, "rx", { azimuthDeg }))).suspicions,
      ).toEqual(expected);
    },
  );
});

describe("an antenna with no azimuth or elevation", () => {
  it("points at the far end of its hop", async () => {
    const { R, T } = await pair(row("R", 15.2, "rx"), row("T", 15.3, "tx", { azimuthDeg: 270 }));
    // 500 m over 7.096 km is 4.031°, and the Earth takes 0.024° off both ways.
    expect(R).toMatchObject({
      azimuthDeg: expect.closeTo(89.96, 2),
      elevationDeg: expect.closeTo(4.007, 2),
      aimed: ["azimuth_deg", "elevation_deg"],
    });
    expect(T).toMatchObject({
      azimuthDeg: 270,
      elevationDeg: expect.closeTo(-4.055, 2),
      aimed: ["elevation_deg"],
    });
  });

  it.each([
    { pattern: "f1336-omni" },
    { beamwidthDeg: 30 },
    { stationClass: "earth" },
    { gainDbi: undefined },
  ])("is left unpointed with %o", async (more) => {
    expect((await pair(row("R", 15.2, "rx", more), row("T", 15.3, "tx"))).R.azimuthDeg).toBeUndefined();
  });

  it("is left unpointed where it serves several sites", async () => {
    const { hub, excuses } = await pair(row("hub", 15.4, "tx"), row("A", 15.3, "rx"), row("B", 15.5, "rx"));
    expect([hub.azimuthDeg, excuses("hub", "A"), excuses("hub", "B")]).toEqual([undefined, true, true]);
  });

  it("is suspect where the terrain lacks the far end", async () => {
    expect((await pair(row("R", 15.9, "rx"), row("T", 16.1, "tx", { elevationDeg: 0 }))).suspicions).toEqual([
      "R elevation",
    ]);
  });
});

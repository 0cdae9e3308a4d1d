import { describe, expect, it } from "vitest";
import { indexHops, sameLink } from "../../../../pipeline/analyses/common/hops.js";
import type { Station } from "../../../../pipeline/ingest/stations/station.js";

const row = (id: string, lon: number, role: Station["role"], frequencyMHz: number, more = {}): Station => ({
  id,
  lat: 50,
  lon,
  role,
  frequencyMHz,
  bandwidthMHz: 28,
  linkId: "L",
  ...more,
});

describe("the wanted transmitter", () => {
  it("is the far end's on the receiver's frequency, in each direction of a duplex hop", () => {
    const rows = [
      row("A tx", 15, "tx", 7100),
      row("A rx", 15, "rx", 7300),
      row("B tx", 16, "tx", 7300),
      row("B rx", 16, "rx", 7100),
    ];
    const hops = indexHops(rows);
    expect(hops.wantedTransmitter(rows[1])).toBe(rows[2]);
    expect(hops.wantedTransmitter(rows[3])).toBe(rows[0]);
    expect(hops.farEnds(rows[0])).toEqual(rows.slice(2));
  });

  it("is the one in the beam where a link has several", () => {
    const rows = [
      row("R", 15, "both", 7100, { azimuthDeg: 270 }),
      row("east", 16, "both", 7100),
      row("west", 14, undefined, 7100),
    ];
    expect(indexHops(rows).wantedTransmitter(rows[0])).toBe(rows[2]);
  });

  it("is never on another channel, another link or the same mast", () => {
    const rows = [
      row("R", 15, "rx", 7100),
      row("a", 16, "tx", 7128),
      row("b", 16, "tx", 7100, { linkId: "M" }),
      row("c", 15, "tx", 7100),
    ];
    expect(indexHops(rows).wantedTransmitter(rows[0])).toMatch(/link L has no transmitter on 7100 MHz/);
  });

  it("needs a link id, and two rows with none are not one link", () => {
    const lone = row("R", 15, "rx", 7100, { linkId: undefined });
    expect(indexHops([lone]).wantedTransmitter(lone)).toBe("R has no link_id");
    expect(sameLink(lone, lone)).toBe(false);
  });
});

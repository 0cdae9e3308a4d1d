import { describe, expect, it } from "vitest";
import { look, run, RX } from "./support.js";

const SLOT = { satellite_longitude_deg: 77, max_details: 0 };
const pfd = (...points: number[][]) => ({ points, reference_bandwidth_mhz: 0.004 });

describe("a transmitter", () => {
  const TX = { ...RX, role: "tx", frequency_mhz: 6175, gain_dbi: 32, azimuth_deg: 10 };
  const statuses = async (stations: Record<string, unknown>[], counterpart: RegExp) =>
    Object.fromEntries(
      (await run(stations, SLOT)).all
        .filter((row) => counterpart.test(row.counterpart))
        .map((row) => [row.subject, row.status]),
    );

  it("is held to No. 21.5 from 1 GHz up", async () => {
    const stations = [
      { ...TX, id: "13", eirp_dbw: 45 },
      { ...TX, id: "13.1", eirp_dbw: 45.1 },
      { ...TX, id: "power", power_dbw: 14, feeder_loss_db: 1, gain_dbi: 32.3 },
      { ...TX, id: "10.1", frequency_mhz: 13_000, eirp_dbw: 42.1 },
      { ...TX, id: "passive band", frequency_mhz: 18_700, eirp_dbw: 29.1 },
      { ...TX, id: "beside it", frequency_mhz: 18_590, bandwidth_mhz: 10, eirp_dbw: 29.1 },
      { ...TX, id: "no width", frequency_mhz: 18_590, bandwidth_mhz: undefined, eirp_dbw: 29.1 },
      { ...TX, id: "no width, strong", frequency_mhz: 18_590, bandwidth_mhz: undefined, eirp_dbw: 42.1 },
      { ...TX, id: "UHF", frequency_mhz: 950, eirp_dbw: 50 },
      { ...TX, id: "no gain", eirp_dbw: 45, gain_dbi: undefined },
      { ...TX, id: "no gain, weak", eirp_dbw: 13, gain_dbi: undefined },
    ];
    expect(await statuses(stations, /^No. 21.5/)).toEqual({
      13: "clear",
      13.1: "exceeds",
      power: "clear",
      10.1: "exceeds",
      "passive band": "exceeds",
      "beside it": "clear",
      "no width": "not-assessed",
      "no width, strong": "exceeds",
      "no gain": "not-assessed",
      "no gain, weak": "clear",
    });
  });

  it("at 26 GHz keeps 1.5° from the orbit above 24 dBW in 1 MHz, and needs its bandwidth for that", async () => {
    const on = { ...TX, ...look(RX, 0, 0, 0), frequency_mhz: 26_000, bandwidth_mhz: 100, gain_dbi: 42 };
    const stations = [
      { ...on, id: "over", eirp_dbw: 44.1 },
      { ...on, id: "at", eirp_dbw: 44 },
      { ...on, id: "aside", eirp_dbw: 50, elevation_deg: on.elevation_deg + 1.6 },
      { ...on, id: "no width", eirp_dbw: 44.1, bandwidth_mhz: undefined },
      { ...on, id: "no width, weak", eirp_dbw: 24, bandwidth_mhz: undefined },
    ];
    expect(await statuses(stations, /orbit/)).toEqual({
      over: "exceeds",
      at: "clear",
      aside: "clear",
      "no width": "not-assessed",
      "no width, weak": "clear",
    });
  });
});

describe("the satellite's own pfd", () => {
  const judged = async (keys: object, stations = [RX]) =>
    (await run(stations, { ...SLOT, ...keys })).all.find((row) => row.counterpart === "Table 21-4");

  it.each([
    [{ pfd: pfd([5, -152], [25, -142]) }, "clear", "0"],
    [{ pfd: pfd([5, -152], [15, -142]) }, "exceeds", "-5"],
    [{ pfd: pfd([0, -151]), band_mhz: [10_700, 11_700] }, "clear", "1"],
    [{ pfd: pfd([0, -100]), band_mhz: [12_200, 12_500], region: 2 }, "clear", ""],
    [{ pfd: pfd([0, -147]), band_mhz: [12_200, 12_500], region: 3 }, "exceeds", "-1"],
    [{ pfd: pfd([0, -151]), mask: "article21-gso-11ghz" }, "not-assessed", "1"],
    [{ pfd_over_limit_db: 0.5 }, "exceeds", "-0.5"],
    [{ pfd_over_limit_db: -0.5 }, "clear", "0.5"],
  ])("is judged for %j", async (keys, status, margin_db) => {
    expect(await judged(keys)).toMatchObject({ subject: "77°E", status, margin_db });
  });

  it("has no row where it is only assumed, and needs a band where no receiver gives one", async () => {
    expect(await judged({})).toBeUndefined();
    expect((await judged({ pfd: pfd([0, -160]) }, [{ ...RX, role: "tx" }]))!.reason).toMatch(/give band_mhz/);
  });
});

describe("the pfd at a receiver", () => {
  const aimed = { ...RX, ...look(RX, 77, 5, 0) };
  const first = async (station: object, keys: object = {}) =>
    (await run([{ ...aimed, ...station }], { ...SLOT, ...keys })).rows[0];
  /** On boresight, under 5°, with a noise figure of 4 dB. */
  const expected = (pfdInMHz: number, ghz: number) =>
    pfdInMHz + 39.7 - 21.456 - 20 * Math.log10(ghz) + 139.975;

  it.each([
    [6750, {}, -137],
    [23_000, {}, -115],
    [38_000, {}, -127],
    [12_300, { region: 3 }, -124.02],
    [4000, { pfd_over_limit_db: 6 }, -122.02],
    [4000, { pfd_over_limit_db: -6 }, -128.02],
    [6000, { mask: { points: [[0, -130]], reference_bandwidth_mhz: 1 } }, -130],
  ])("at %d MHz, with %j, is %d in 1 MHz", async (frequency_mhz, keys, pfdInMHz) => {
    expect(Number((await first({ frequency_mhz }, keys)).value)).toBeCloseTo(
      expected(pfdInMHz, frequency_mhz / 1000),
      1,
    );
  });

  it("depends on the Region and the orbit", async () => {
    expect((await first({ frequency_mhz: 12_300 })).reason).toMatch(/sets no pfd limit/);
    // Inclined by more than 15°, it is no longer geostationary, and 11.7–12.5 GHz has a limit.
    const steep = await first({ frequency_mhz: 12_300 }, { inclinations_deg: [16] });
    expect(Number(steep.value)).toBeCloseTo(expected(-124, 12.3), 1);
  });

  it("is in doubt under a named mask of another band or Region", async () => {
    const [keys, away] = [{ mask: "article21-gso-11ghz" }, { azimuth_deg: 270 }];
    expect((await first(away, keys)).doubts).toBe("mask-band");
    expect((await first({ ...away, frequency_mhz: 11_000 }, keys)).status).toBe("clear");
    const inRegion = async (region: number) =>
      (await first({ ...away, frequency_mhz: 12_300 }, { mask: "article21-gso-12ghz", region })).doubts;
    expect([await inRegion(2), await inRegion(3)]).toEqual(["mask-band", ""]);
  });

  it("is unknown where the satellite transmits in a part of the channel that has no limit", async () => {
    const edge = { frequency_mhz: 4195, azimuth_deg: 270 };
    expect((await first(edge, { band_mhz: [3700, 4200] })).status).toBe("clear");
    expect((await first(edge, { band_mhz: [3700, 4300] })).status).toBe("not-assessed");
  });

  it("needs the bandwidth where only a wide channel would reach a limit, and then exceed", async () => {
    const beside = { frequency_mhz: 4210, bandwidth_mhz: undefined };
    expect(await first(beside)).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("bandwidth_mhz"),
    });
    expect((await first({ ...beside, azimuth_deg: 270 })).status).toBe("clear");
  });
});

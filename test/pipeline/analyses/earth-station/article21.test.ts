import { describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { RECEIVING, run, runAmong } from "./study.js";

describe("the e.i.r.p. towards the horizon", () => {
  // The beam rises at 38.2°, so the gain is −10 dBi all round, and 4 kHz is 36.02 dB(Hz).
  const keys = { frequency_mhz: 6175, horizon: 0, power_dbw: undefined, max_interference_dbw: -60 };
  // From 76.3° N the satellite stands at 5.0°, where the gain towards the horizon is 29 − 25 lg 5 = 11.5 dBi.
  const low = { ...keys, lat: 76.33, lon: 0, satellite_longitude_deg: 0, administration: "NO" };
  const sending = (eirpDbw: number) => ({ ...low, power_density_dbw_hz: eirpDbw - 11.5 - 36.02 });
  const rule = async (given: object) => (await run(given)).rules["No. 21.8"];

  it("is held to 40 dBW in 4 kHz where the area reaches another country", async () => {
    const neighbour = { NZ: destination(low, 0, 50) };
    const [under, over] = [
      await runAmong(sending(39.8), neighbour),
      await runAmong(sending(43.2), neighbour),
    ];
    expect(under.rules["No. 21.8"]).toMatchObject({ status: "clear", limit: "40", azimuth_deg: "180" });
    expect(over.rules["No. 21.8"]).toMatchObject({
      status: "exceeds",
      reason: expect.stringMatching(/agreement of.*NZ/),
    });
    expect(+over.rules["No. 21.8"].margin_db).toBeCloseTo(-3.2, 1);
  });

  it("may be 10 dB more where it reaches none", async () => {
    const alone = { max_interference_dbw: -30, terrestrial_gain_dbi: 0 };
    expect(await rule({ ...sending(49.8), ...alone })).toMatchObject({ status: "clear", limit: "50" });
    expect(await rule({ ...sending(50.2), ...alone })).toMatchObject({ status: "exceeds", limit: "40" });
  });

  it("is counted in 1 MHz above 15 GHz, and a narrower carrier counts whole", async () => {
    const row = await rule({ ...keys, frequency_mhz: 28_000, bandwidth_mhz: 0.1, power_dbw: 10, horizon: 1 });
    expect(row).toMatchObject({ status: "clear", value: "0", limit: "67", unit: "dB(W/MHz)" });
  });

  it("has no limit outside Table 21-3's bands, or towards a horizon above 5°", async () => {
    expect(await rule({ ...sending(55), frequency_mhz: 14_350, region: 2 })).toMatchObject({
      status: "clear",
      value: "",
    });
    expect(await rule({ ...sending(55), frequency_mhz: 14_350 })).toMatchObject({
      status: "exceeds",
      reason: expect.stringContaining("only for Region 1 or 3"),
    });
    expect((await rule({ ...keys, power_dbw: 70, horizon: 5.1 })).reason).toContain("No. 21.9");
  });

  it("is in doubt in a band that the table lacks, where it would otherwise exceed", async () => {
    const unlisted = { frequency_mhz: 9000, max_interference_dbw: -30, terrestrial_gain_dbi: 0 };
    expect(await rule({ ...sending(49.8), ...unlisted })).toMatchObject({ status: "clear", value: "" });
    expect((await rule({ ...sending(50.2), ...unlisted })).doubts).toBe("unlisted-band");
  });

  it("is in doubt where an unknown horizon could rise into the beam", async () => {
    // A horizon of 5° would get the whole 55 dBi, against 55 dBW and the 10 dB of No. 21.11.
    const unknown = { horizon: undefined, max_interference_dbw: -30, terrestrial_gain_dbi: 0 };
    expect(await rule({ ...sending(23), ...unknown })).toMatchObject({
      status: "not-assessed",
      doubts: "unknown-horizon",
    });
    expect((await rule({ ...sending(10), ...unknown })).status).toBe("clear");
  });
});

describe("a low beam", () => {
  it("may not transmit under 3°, or in space research under 5°", async () => {
    const keys = { lat: 78, inclination_deg: 2, horizon: 0, administration: "GL" };
    const rules = async (more: object) => (await run({ ...keys, ...more })).rules;
    expect((await rules({ min_elevation_deg: 2.9 }))["No. 21.14"]).toMatchObject({
      status: "exceeds",
      value: "2.9",
      limit: "3",
    });
    expect((await rules({ min_elevation_deg: 3 }))["No. 21.14"].status).toBe("clear");
    expect((await rules({ min_elevation_deg: 4.9, service: "space-research" }))["No. 21.15"].status).toBe(
      "exceeds",
    );
  });

  describe("that receives", () => {
    // On the equator, 80° from the satellite, the beam points west at 1.3°.
    const site = { lat: 0, lon: -130 };
    const keys = {
      ...RECEIVING,
      ...site,
      satellite_longitude_deg: 150,
      horizon: 0,
      terrestrial_power_dbw: 0,
    };

    it("is coordinated at 3°, and is clear where its real contour adds no country", async () => {
      const { azimuths, table, rules, rows } = await runAmong(keys, { NZ: destination(site, 90, 50) });
      expect(+(await azimuths())[54].gain_dbi).toBeCloseTo(29 - 25 * Math.log10(3), 3);
      expect(+(await table("es", "azimuths-actual"))[54].gain_dbi).toBeCloseTo(29 - 25 * Math.log10(1.3), 1);
      expect([rules["No. 21.14"].status, rows.NZ.status]).toEqual(["clear", "exceeds"]);
    });

    it("needs the agreement of a country where its real contour is the larger", async () => {
      // Over this sea, 169.6 dB take 241 km and 178.6 dB take 296 km.
      const { rules, rows } = await runAmong(keys, { NZ: destination(site, 270, 285) });
      expect(rules["No. 21.14"]).toMatchObject({
        status: "exceeds",
        reason: expect.stringContaining("agreement of NZ"),
      });
      expect(rows.NZ).toMatchObject({
        status: "exceeds",
        reason: expect.stringContaining("under No. 21.14"),
      });
    });

    it("is coordinated at 10° in deep space", async () => {
      const { azimuths } = await run({ ...keys, service: "space-research-deep-space", inclination_deg: 3 });
      expect(+(await azimuths())[54].gain_dbi).toBeCloseTo(29 - 25, 3);
    });
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Arcs } from "../../../../../geo/orbits/arcs.js";
import {
  J2000_MS,
  lookAngles,
  propagator,
  siteAt,
  type State,
  subPoint,
  walkerConstellation,
} from "../../../../../geo/orbits/index.js";
import { beamsOf } from "../../../../../pipeline/analyses/ngso/simulation/beam.js";
import { joinStatistics } from "../../../../../pipeline/analyses/ngso/simulation/statistics.js";
import {
  FLOOR_DB,
  levelDb,
  levelExceededDb,
} from "../../../../../pipeline/analyses/ngso/simulation/histogram.js";
import { type Downlink, snapshots } from "../../../../../pipeline/analyses/ngso/simulation/downlink.js";
import { tickS, tickTimeMs, totalTicks } from "../../../../../pipeline/analyses/ngso/simulation/model.js";
import { Sampler } from "../../../../../pipeline/analyses/ngso/simulation/sampler.js";
import { blockSteps, simulate } from "../../../../../pipeline/analyses/ngso/simulation/simulate.js";
import {
  strengthTables,
  VisibleSatellites,
} from "../../../../../pipeline/analyses/ngso/simulation/visible.js";
import { readOrbits } from "../../../../../pipeline/ingest/orbits/read-orbits.js";
import { aggregateIOverNDb } from "../../../../../pipeline/itu/sf1484/index.js";
import { noRealData, realData } from "../../../../support/data.js";
import { EPOCH_MS, lowOrbit } from "../../../../support/orbits.js";
import { linkOf, modelOf } from "./setup.js";

/** The I/N at the middle of every tick, by plain propagation of every satellite. */
function plainSeries(link: Downlink) {
  const { simulation: model, receiver, radio } = link;
  const snapshot = snapshots(model);
  return Array.from({ length: totalTicks(model.clock) }, (_, tick) =>
    Math.max(
      aggregateIOverNDb(radio, snapshot(link, receiver.aims[0], tickTimeMs(model.clock, tick + 0.5))),
      FLOOR_DB,
    ),
  );
}

/** The same through arcs, culling and tables, for a clock with one tick in a step. */
function fastSeries(link: Downlink) {
  const { clock, systems } = link.simulation;
  const { satellites } = systems[0];
  const [arcs, sky, [beam]] = [
    new Arcs(satellites),
    new VisibleSatellites(satellites.length, 120),
    beamsOf(link),
  ];
  const [strengths, sampler] = [strengthTables(link), new Sampler(sky, 1, satellites.length)];
  return Array.from({ length: clock.steps / 120 }).flatMap((_, span) => {
    arcs.cover(tickTimeMs(clock, span * 120), tickTimeMs(clock, (span + 1) * 120));
    sky.look(link, [link.site], strengths, arcs, 120);
    sampler.sample(beam, link.beamwidthRad);
    return [...sampler.firsts].map((first) => levelDb(sampler.levels[first]));
  });
}

function errorsAtEveryStepDb(link: Downlink) {
  const plain = plainSeries(link);
  expect(Math.max(...plain)).toBeGreaterThan(-40);
  return fastSeries(link).map((level, step) => level - plain[step]);
}

function expectSameAtEveryStep(link: Downlink) {
  const errorsDb = errorsAtEveryStepDb(link);
  expect(Math.min(...errorsDb)).toBeGreaterThan(-0.02);
  expect(Math.max(...errorsDb)).toBeLessThan(0.08);
}

const slice = ({ simulation, receiver }: Downlink, fromStep: number, toStep: number, levelsOnly = false) =>
  simulate({ simulation, receivers: [receiver], fromStep, toStep }, levelsOnly).statistics[0][0][0];

const whole = (link: Downlink, levelsOnly = false) => slice(link, 0, link.simulation.clock.steps, levelsOnly);

const fleet = [
  ...walkerConstellation("w", {
    planes: 6,
    satellitesPerPlane: 5,
    altitudeKm: 1350,
    inclinationDeg: 60,
    phasing: 1,
  }),
  ...Array.from({ length: 20 }, (_, i) =>
    lowOrbit({ ascendingNodeDeg: 18 * i, meanAnomalyDeg: (i * 137) % 360, inclinationDeg: 53 + 2 * i }),
  ),
];

/** Where the highest satellite of the fleet stands at a time. */
function aimAtHighest(timeMs: number, site = { lat: 50, lon: 16 }) {
  const looks = fleet.map((satellite) =>
    lookAngles(siteAt(site, 0.4), propagator(satellite)(timeMs) as State),
  );
  return looks.reduce((a, b) => (b.elevationDeg > a.elevationDeg ? b : a));
}

describe("arcs, culling and tables, against plain propagation at every step", () => {
  const aim = aimAtHighest(EPOCH_MS + 300_000);
  const cut = (scale: number) => ({
    anglesDeg: [-180, -10 * scale, 0, 5 * scale, 180],
    relativeGainsDb: [-50, -30, 0, -25, -50],
  });

  it.each([
    ["an F.699 dish", aim, {}, {}],
    [
      "an F.1245 dish on the horizon",
      { azimuthDeg: 200, elevationDeg: 0 },
      { pattern: "f1245", gainDbi: 33 },
      {},
    ],
    [
      "a sector",
      { azimuthDeg: 90, elevationDeg: 20 },
      { pattern: "f1336-sector", gainDbi: 15, beamwidthDeg: 60 },
      {},
    ],
    ["an omnidirectional antenna", { elevationDeg: 0 }, { pattern: "f1336-omni", gainDbi: 12 }, {}],
    [
      "a measured pattern",
      aim,
      { pattern: "a.csv", patternTable: { azimuthCut: cut(1), elevationCut: cut(2) } },
      {},
    ],
    ["no azimuth, down to −2°", { elevationDeg: 0 }, {}, { minElevationDeg: -2 }],
    ["no azimuth, from 25°", { elevationDeg: 0 }, {}, { minElevationDeg: 25 }],
    ["a site at the south pole", { azimuthDeg: 10, elevationDeg: 3 }, { lat: -90, lon: 0 }, {}],
    ["a site on 180°", { azimuthDeg: 10, elevationDeg: 3 }, { lat: -17, lon: 180 }, { gaseousLoss: false }],
  ])(
    "agree for %s",
    (
      _,
      pointing,
      station,
      { minElevationDeg, ...changes }: { minElevationDeg?: number; gaseousLoss?: boolean },
    ) => {
      expectSameAtEveryStep(
        linkOf(modelOf(fleet, [EPOCH_MS, 600, 1, 1], changes), pointing, station, 0, minElevationDeg),
      );
    },
  );

  it("agree with polarization loss, but for the table's cell at the edge of the main beam, which takes none", () => {
    const errorsDb = errorsAtEveryStepDb(linkOf(modelOf(fleet, [EPOCH_MS, 600, 1, 1]), aim, {}, 3));
    expect(Math.min(...errorsDb)).toBeGreaterThan(-0.02);
    expect(errorsDb.filter((error) => error > 0.08).length).toBeLessThanOrEqual(2);
  });

  it.skipIf(noRealData)("agree for OneWeb", async () => {
    const satellites = await readOrbits(realData("orbits/oneweb.tle"));
    const startMs = Math.max(...satellites.map(({ epochMs }) => epochMs));
    expectSameAtEveryStep(
      linkOf(modelOf(satellites, [startMs, 240, 1, 1]), { azimuthDeg: 0, elevationDeg: 5 }),
    );
  });
});

describe("divided steps, against plain propagation at every tick", () => {
  const near = fleet.filter(
    (satellite) =>
      lookAngles(siteAt({ lat: 50, lon: 16 }), propagator(satellite)(EPOCH_MS + 300_000) as State)
        .elevationDeg > -15,
  );
  const linkAt = (stepS: number) =>
    linkOf(modelOf(near, [EPOCH_MS + 180_000, 240, stepS, 0.02]), aimAtHighest(EPOCH_MS + 300_400));
  const plain = plainSeries(linkAt(1));
  const sorted = plain.toSorted((a, b) => b - a);

  it.each([1, 10, 60])("give the same distribution, peak and event at a step of %d s", (stepS) => {
    const { histogram, events, peakTick } = whole(linkAt(stepS));
    for (const percent of [0.09, 0.3, 1, 3, 10, 20, 50]) {
      const expected = sorted[Math.floor((percent / 100) * plain.length)];
      expect(Math.abs(levelExceededDb(histogram, percent) - expected)).toBeLessThan(
        percent < 0.1 ? 0.05 : 0.3,
      );
    }
    expect(Math.abs(levelDb(histogram.peak) - sorted[0])).toBeLessThan(0.02);
    expect(Math.abs(peakTick - plain.indexOf(sorted[0]))).toBeLessThan(3);
    const over = plain.filter((level) => level > 5).length;
    expect(over).toBeGreaterThan(100);
    expect(events[1].count).toBe(1);
    expect(Math.abs(events[1].longest / over - 1)).toBeLessThan(0.03);
    expect(Math.abs(events[1].longestFrom - plain.findIndex((level) => level > 5))).toBeLessThan(0.03 * over);
  });

  it("resolve the rarest percentage where no satellite comes near the beam", () => {
    const link = linkOf(modelOf(near, [EPOCH_MS + 180_000, 240, 10, 0.1]), {
      azimuthDeg: 0,
      elevationDeg: -60,
    });
    const eleventh = plainSeries(link).sort((a, b) => b - a)[10];
    expect(
      Math.abs(
        levelExceededDb(whole(link).histogram, (100 * 10) / totalTicks(link.simulation.clock)) - eleventh,
      ),
    ).toBeLessThan(0.03);
  });
});

describe("a pass through the main beam", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

  it("never slips between steps, whatever the step, the orbit and the beam", () => {
    const pass = fc.record({
      altitudeKm: between(300, 2000),
      inclinationDeg: between(0, 180),
      atS: between(5, 235),
      eastDeg: between(-15, 15),
      northDeg: between(-15, 15),
      gainDbi: between(30, 52),
      stepS: fc.constantFrom(1, 2.5, 30, 60),
    });
    fc.assert(
      fc.property(pass, ({ atS, eastDeg, northDeg, gainDbi, stepS, ...orbit }) => {
        const satellites = walkerConstellation("w", {
          ...orbit,
          planes: 1,
          satellitesPerPlane: 1,
          phasing: 0,
        });
        const timeMs = J2000_MS + atS * 1000;
        const state = propagator(satellites[0])(timeMs) as State;
        const site = { lat: subPoint(state).lat + northDeg, lon: subPoint(state).lon + eastDeg };
        const aim = lookAngles(siteAt(site, 0.4), state);
        fc.pre(aim.elevationDeg > 0.01);
        const link = linkOf(modelOf(satellites, [J2000_MS, 240, stepS, 0.02]), aim, { ...site, gainDbi });
        const onAxisDb = snapshots(link.simulation)(link, aim, timeMs)[0].iOverNDb;
        // Without the second look at the highest samples, so that it is the dividing of steps that finds the pass.
        const { histogram } = whole(link, true);
        expect(levelDb(histogram.peak)).toBeGreaterThan(onAxisDb - 0.3);
        expect(levelDb(whole(link).histogram.peak)).toBeGreaterThan(onAxisDb - 0.05);
      }),
      { seed: 1484, numRuns: 120 },
    );
  });
});

describe("slices of time", () => {
  it("join into just what one run gives, with an event that spans them all", () => {
    const model = modelOf(fleet, [EPOCH_MS, 3 * 3600 + 77, 2, 0.02]);
    const link = linkOf(model, { elevationDeg: 0 }, { gainDbi: 60 });
    const edges = [0, 1, 2, 3].map((block) => block * blockSteps(model.clock)).concat(model.clock.steps);
    const joined = edges
      .slice(1)
      .map((toStep, i) => slice(link, edges[i], toStep))
      .reduce(joinStatistics);
    const single = whole(link);
    expect(joined).toEqual({ ...single, energy: expect.closeTo(single.energy, 0) });
    expect(joined.events[0].longest * tickS(model.clock)).toBeCloseTo(3 * 3600 + 78, 6);
  });
});

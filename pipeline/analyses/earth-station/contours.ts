import { type Gap, gapIn, isGap, joinGaps } from "../../../geo/gap.js";
import type { RadialDistance } from "../../../geo/shapes/index.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { mode1Distance, mode1ReachKm, mode2OffsetKm } from "../../itu/appendix7/index.js";
import type { TaskContext } from "../analysis.js";
import { contourAzimuths } from "../common/coordination/azimuth-table.js";
import { findSkyline, levelHorizon, type Skyline } from "../common/paths/skyline.js";
import type { Spoke } from "../common/coordination/spokes.js";
import { describeZones, traceZones } from "../common/paths/zone-runs.js";
import { clearAirModel, type EarthStation, requiredLossDb } from "./earth-station.js";
import { type RainCircle, rainCircle, rainReach } from "./rain-scatter.js";
import { envelope, highestBeam, lowestBeam, type VisibleTrack, visibleTrack } from "./tracking.js";

// Appendix 7's shielding is least from here down.
export const LOWEST_HORIZON_DEG = -0.5;

export interface EarthSpoke extends Spoke {
  readonly offAxisDeg: number;
  readonly gainDbi: number;
  readonly mode1Km: number;
  readonly mode2Km?: number;
  /** One for each of the station's `auxiliaryDb`. */
  readonly auxiliaryKm: readonly number[];
  /** Mode 2 with the same reductions. */
  readonly auxiliaryRainKm: readonly (number | undefined)[];
}

export interface Contour extends VisibleTrack {
  readonly orbit: "stationary" | "inclined";
  readonly inclinationDeg: number;
  readonly spokes: readonly EarthSpoke[];
  /** The farthest that the centre of the mode 2 circle lies from the station. */
  readonly rainOffsetKm?: number;
}

export interface Contours {
  /** That of the study's orbit, which the findings go by. */
  readonly main: Contour;
  /** For comparison, where the orbit is inclined and its nominal position is in view. It has the same azimuths. */
  readonly stationary?: Contour;
  readonly minDistanceKm: number;
  readonly rain?: RainCircle;
  /** How far the main contour could reach, where the horizon is not wholly known. */
  readonly possible: readonly RadialDistance[];
  /** The missing terrain that makes it reach farther. */
  readonly cutShort?: Gap;
  /** All the terrain that the horizon lacks. */
  readonly horizonGap?: Gap;
}

/** Radio Regulations Appendix 7: the union of mode 1, mode 2 and the dmin circle, for both orbits. */
export async function findContours(station: EarthStation, context: TaskContext): Promise<Contours | Gap> {
  const { ground } = context;
  const skyline = await findSkyline(station.horizon ?? levelHorizon(), station, ground);
  if (isGap(skyline)) return gapIn("the horizon cannot be found", skyline);
  const orbits = [...new Set([station.inclinationDeg, 0])].map((inclinationDeg) => {
    const antenna = envelope(station, inclinationDeg);
    return { inclinationDeg, antenna, view: visibleTrack(antenna.track, skyline) };
  });
  const [{ antenna, view }] = orbits;
  if (view.beams.length === 0) return whyHidden(station, highestBeam(antenna.track.day), skyline);
  const inView = orbits.filter(({ view }) => view.beams.length > 0);
  const views = inView.flatMap(({ view, antenna }) => [view, visibleTrack(antenna.outline, skyline)]);
  const azimuths = contourAzimuths(views.flatMap((view) => beamAzimuths(view, skyline)));

  const model = clearAirModel(station);
  // An auxiliary contour has no correction C2, and so could pass the main one, where it ends instead.
  const auxiliaryModel = clearAirModel({ ...station, uncorrected: true });
  const rain = rainCircle(station);
  const rainKm = inView.map(({ view }) => rain && rainReach(rain, station.rainHeightKm, view.beams));
  const auxiliaryRainKm = station.auxiliaryDb.map((db) => {
    const circle = rainCircle({ ...station, powerDbw: station.powerDbw - db });
    return circle && rainReach(circle, station.rainHeightKm, view.beams);
  });
  const spokes = inView.map((): EarthSpoke[] => []);
  for (const azimuthDeg of azimuths) {
    const horizon = skyline.at(azimuthDeg);
    const gains = inView.map(({ antenna }) =>
      antenna.closest({ azimuthDeg, elevationDeg: horizon.elevationDeg }),
    );
    const mostLossDb = requiredLossDb(station, Math.max(...gains.map(({ gainDbi }) => gainDbi)));
    const reachKm = Math.max(mode1ReachKm(model, horizon, mostLossDb), rainKm[0]?.(azimuthDeg) ?? 0);
    const runs = await traceZones(ground, station, azimuthDeg, reachKm);
    gains.forEach((gain, i) => {
      const lossDb = requiredLossDb(station, gain.gainDbi);
      const mode1 = mode1Distance(model, { runs, horizon }, lossDb);
      const mode2Km = rainKm[i]?.(azimuthDeg);
      const distanceKm = Math.max(mode1.distanceKm, mode2Km ?? 0);
      const auxiliaryDb = i === 0 ? station.auxiliaryDb : [];
      spokes[i].push({
        ...gain,
        azimuthDeg,
        horizonElevationDeg: horizon.elevationDeg,
        horizonDistanceKm: horizon.distanceKm,
        requiredLossDb: lossDb,
        mode1Km: mode1.distanceKm,
        mode2Km,
        auxiliaryKm: auxiliaryDb.map((db) =>
          Math.min(
            mode1Distance(auxiliaryModel, { runs, horizon }, lossDb - db).distanceKm,
            mode1.distanceKm,
          ),
        ),
        auxiliaryRainKm: auxiliaryDb.map((_, j) => auxiliaryRainKm[j]?.(azimuthDeg)),
        distanceKm,
        truncated: mode1.truncated || (distanceKm === mode2Km && rain?.truncated === true),
        zones: describeZones(runs, distanceKm),
      });
    });
  }

  const [main, ...others] = inView.map(({ inclinationDeg, view }, i): Contour => ({
    orbit: inclinationDeg === 0 ? "stationary" : "inclined",
    inclinationDeg,
    spokes: spokes[i],
    ...view,
    rainOffsetKm:
      rain && mode2OffsetKm(station.rainHeightKm, lowestBeam(view.beams).elevationDeg, rain.distanceKm),
  }));
  const isKnown = station.horizon && !skyline.cutShort;
  const reach = isKnown ? { possible: main.spokes } : await withOtherHorizons(station, main, context);
  const { minDistanceKm } = model;
  return { main, stationary: others.at(0), minDistanceKm, rain, horizonGap: skyline.cutShort, ...reach };
}

/** A spoke's horizon, and higher ones on the way up to the beam. */
export const higherHorizonsDeg = ({ horizonElevationDeg, offAxisDeg }: EarthSpoke): number[] =>
  [0, 0.5, 0.8, 1].map((share) => Math.min(horizonElevationDeg + share * offAxisDeg, 89));

/** A higher horizon shields more, but one that nears the beam also gets more gain. One taken as 0° may be lower too. */
async function withOtherHorizons(
  station: EarthStation,
  { spokes }: Contour,
  { ground }: TaskContext,
): Promise<Pick<Contours, "possible" | "cutShort">> {
  const [model, antenna] = [clearAirModel(station), envelope(station, station.inclinationDeg)];
  const terrain = station.horizon && "rangeKm" in station.horizon ? station.horizon : undefined;
  const [possible, gaps]: [RadialDistance[], Gap[]] = [[], []];
  for (const spoke of spokes) {
    const { azimuthDeg, distanceKm, horizonDistanceKm } = spoke;
    const [found, ...others] = [...higherHorizonsDeg(spoke), ...(terrain ? [] : [LOWEST_HORIZON_DEG])].map(
      (elevationDeg) => {
        const horizon = { elevationDeg, distanceKm: horizonDistanceKm };
        const lossDb = requiredLossDb(station, antenna.closest({ azimuthDeg, elevationDeg }).gainDbi);
        return { horizon, lossDb, reachKm: mode1ReachKm(model, horizon, lossDb) };
      },
    );
    const worse = others.filter(({ reachKm }) => reachKm > distanceKm && reachKm >= found.reachKm);
    const seen =
      terrain && worse[0] && (await ground.horizon(station, terrain.heightM, azimuthDeg, terrain.rangeKm));
    const gap = isGap(seen) ? seen : seen?.cutShort;
    let farthestKm = distanceKm;
    for (const { horizon, lossDb, reachKm } of gap || !terrain ? worse : []) {
      const runs = await traceZones(ground, station, azimuthDeg, reachKm);
      farthestKm = Math.max(farthestKm, mode1Distance(model, { runs, horizon }, lossDb).distanceKm);
    }
    if (gap && farthestKm > distanceKm) gaps.push(gap);
    possible.push({ azimuthDeg, distanceKm: farthestKm });
  }
  return { possible, cutShort: gaps.length > 0 ? joinGaps(gaps) : undefined };
}

/** Where the gain towards the horizon can peak between whole degrees. */
function beamAzimuths({ beams, horizonCrossings }: VisibleTrack, skyline: Skyline): number[] {
  if (beams.length === 0) return [];
  const overSkyline = beams.map(({ azimuthDeg, elevationDeg }) => ({
    azimuthDeg,
    elevationDeg: elevationDeg - skyline.at(azimuthDeg).elevationDeg,
  }));
  return [lowestBeam(overSkyline), ...horizonCrossings].map(({ azimuthDeg }) => azimuthDeg);
}

function whyHidden(station: EarthStation, { azimuthDeg, elevationDeg }: Pointing, skyline: Skyline): Gap {
  const horizonDeg = skyline.at(azimuthDeg).elevationDeg;
  const best = `at best it stands at ${elevationDeg.toFixed(1)}° on azimuth ${azimuthDeg.toFixed(0)}°`;
  const cause =
    elevationDeg < horizonDeg
      ? `the horizon: ${best}, where the horizon is at ${horizonDeg.toFixed(1)}°`
      : `min_elevation_deg (${station.minElevationDeg}°): ${best}`;
  return { kind: "out-of-range", gap: `the satellite is always below ${cause}` };
}

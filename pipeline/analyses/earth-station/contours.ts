import { type Gap, isGap } from "../../../geo/gap.js";
import { type Ground } from "../../../geo/ground.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { mode1Distance, mode1ReachKm, mode2OffsetKm } from "../../itu/appendix7/index.js";
import { contourAzimuths } from "../common/coordination/azimuth-table.js";
import { findSkyline, type Skyline } from "../common/coordination/horizon.js";
import type { Spoke } from "../common/coordination/spokes.js";
import { describeZones, traceZones } from "../common/paths/zone-runs.js";
import { clearAirModel, type EarthStation, requiredLossDb } from "./earth-station.js";
import { type RainCircle, rainCircle, rainReach } from "./rain-scatter.js";
import { highestBeam, lowestBeam, type SkyView, skyView } from "./sky-view.js";
import { type Tracking, tracking } from "./tracking.js";

export interface EarthSpoke extends Spoke {
  readonly offAxisDeg: number;
  readonly gainDbi: number;
  readonly mode1Km: number;
  readonly mode2Km?: number;
  /** One for each of the station's `auxiliaryDb`. */
  readonly auxiliaryKm: readonly number[];
}

export interface Contour {
  readonly orbit: "stationary" | "inclined";
  readonly inclinationDeg: number;
  readonly spokes: readonly EarthSpoke[];
  readonly beams: readonly Pointing[];
  readonly visiblePercent: number;
  readonly touchesHorizon: boolean;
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
  readonly horizonGaps: readonly string[];
}

interface Orbit {
  readonly inclinationDeg: number;
  readonly antenna: Tracking;
  readonly view: SkyView;
}

/** Radio Regulations Appendix 7: the union of mode 1, mode 2 and the dmin circle, for both orbits. */
export async function findContours(station: EarthStation, ground: Ground): Promise<Contours | Gap> {
  const skyline = await findSkyline(station.horizon, station, ground);
  if (isGap(skyline)) return { gap: `the horizon cannot be found: ${skyline.gap}` };
  const orbits = [...new Set([station.inclinationDeg, 0])].map((inclinationDeg): Orbit => {
    const antenna = tracking(station, inclinationDeg);
    return { inclinationDeg, antenna, view: skyView(antenna, skyline) };
  });
  if (orbits[0].view.beams.length === 0) return { gap: whyHidden(station, orbits[0].antenna, skyline) };
  const inView = orbits.filter(({ view }) => view.beams.length > 0);
  const azimuths = contourAzimuths(inView.flatMap(({ view }) => beamAzimuths(view, skyline)));

  const model = clearAirModel(station);
  const rain = rainCircle(station);
  const rainKm = inView.map(({ view }) => rain && rainReach(rain, station.rainHeightKm, view.beams));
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
        auxiliaryKm: auxiliaryDb.map((db) => mode1Distance(model, { runs, horizon }, lossDb - db).distanceKm),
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
    beams: view.beams,
    visiblePercent: view.visiblePercent,
    touchesHorizon: view.horizonCrossings.length > 0,
    rainOffsetKm:
      rain && mode2OffsetKm(station.rainHeightKm, lowestBeam(view.beams).elevationDeg, rain.radiusKm),
  }));
  return {
    main,
    stationary: others.at(0),
    minDistanceKm: model.minDistanceKm,
    rain,
    horizonGaps: skyline.gaps,
  };
}

/** Where the gain towards the horizon can peak between whole degrees. */
function beamAzimuths({ beams, horizonCrossings }: SkyView, skyline: Skyline): number[] {
  const overSkyline = beams.map(({ azimuthDeg, elevationDeg }) => ({
    azimuthDeg,
    elevationDeg: elevationDeg - skyline.at(azimuthDeg).elevationDeg,
  }));
  return [lowestBeam(overSkyline), ...horizonCrossings].map(({ azimuthDeg }) => azimuthDeg);
}

function whyHidden(station: EarthStation, { day }: Tracking, skyline: Skyline): string {
  const { azimuthDeg, elevationDeg } = highestBeam(day);
  const horizonDeg = skyline.at(azimuthDeg).elevationDeg;
  const best = `at best it stands at ${elevationDeg.toFixed(1)}° on azimuth ${azimuthDeg.toFixed(0)}°`;
  return elevationDeg < horizonDeg
    ? `the satellite is always below the horizon: ${best}, where the horizon is at ${horizonDeg.toFixed(1)}°`
    : `the satellite is always below min_elevation_deg (${station.minElevationDeg}°): ${best}`;
}

import type { Station } from "../../ingest/stations/station.js";
import type { Pointing } from "../../itu/antennas/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { stationAntenna } from "../common/antenna.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import { PATTERN_STEP_DB } from "../common/stations/gain-ceiling.js";
import { withValues } from "../common/station-values.js";
import { interference, isOutsideBand, maskFor } from "./radio.js";
import type { Outlook, Scene, Tracked, TrackedGroup } from "./scene.js";
import {
  closeness,
  daySeries,
  levelExceeded,
  type Measure,
  minutesAbove,
  peakOf,
  peaksOf,
  valueAt,
} from "./search.js";
import { Sky } from "./sky.js";

export function beamOf({ azimuthDeg, elevationDeg = 0 }: Station): Pointing | undefined {
  return azimuthDeg === undefined ? undefined : { azimuthDeg, elevationDeg };
}

export interface ReceiverView {
  readonly sky: Sky;
  /** Its I/N; or, where there is none to work out, the judgement that its rows carry beside their geometry. */
  readonly radio: { readonly measure: Measure } | { readonly judgement: Judgement };
}

export function viewOf(station: Station, { skyline, unknown }: Outlook, { radio }: Scene): ReceiverView {
  const sky = new Sky(station, skyline, beamOf(station), radio.refraction);
  const without = (reason: string): ReceiverView => ({ sky, radio: { judgement: notAssessed(reason) } });
  const tuned = withValues(station, ["frequencyMHz"]);
  if (typeof tuned === "string") return without(tuned);
  if (isOutsideBand(tuned, radio))
    return { sky, radio: { judgement: { status: "clear", reason: "outside the satellite's band" } } };
  const mask = maskFor(tuned, radio);
  if (!mask) return without(`no pfd limit is known at ${tuned.frequencyMHz} MHz; give pfd or band_mhz`);
  const antenna = stationAntenna(station);
  if (typeof antenna === "string") return without(antenna);
  if (unknown !== undefined) return without(`${unknown}; the angles are for a station at sea level`);
  return { sky, radio: { measure: interference(tuned, antenna, sky, mask, radio) } };
}

/** For each inclination, a row for the worst satellite and for each other that exceeds. */
export function receiverFindings(station: Station, view: ReceiverView, scene: Scene): Finding[] {
  const { lat, lon, frequencyMHz } = station;
  return scene.orbits.groups
    .flatMap((group) => groupRows(group, view, scene.radio.maxIOverNDb))
    .map((row) => ({ subject: station.id, lat, lon, frequency_mhz: frequencyMHz, ...row }));
}

type Unsigned = Judgement & { readonly counterpart: string };

function groupRows(group: TrackedGroup, { sky, radio }: ReceiverView, limitDb: number): Unsigned[] {
  const hidden = {
    counterpart: group.satellites.length === 1 ? group.satellites[0].name : "all",
    inclination_deg:
      group.satellites.length === 1 ? group.satellites[0].inclinationDeg : group.inclinationDeg,
  };
  if ("judgement" in radio) {
    const nearest = peaksOf(closeness(sky), group.satellites).at(0);
    return [
      {
        ...radio.judgement,
        ...(nearest ? geometry(sky, nearest.satellite, nearest.peak.direction) : hidden),
      },
    ];
  }
  const { measure } = radio;
  const worst = peaksOf(measure, group.satellites, limitDb - PATTERN_STEP_DB).filter(
    ({ peak }, i) => i === 0 || peak.value > limitDb,
  );
  if (worst.length === 0)
    return [{ status: "clear", reason: "never above the skyline", ...hidden, minutes_per_day: 0 }];
  return worst.map(({ satellite, peak }) => {
    const closest = peakOf(closeness(sky), satellite.track)?.direction ?? peak.direction;
    return {
      ...atMost(peak.value, limitDb, "dB"),
      ...geometry(sky, satellite, closest),
      ...overTheDay(measure, satellite, limitDb),
    };
  });
}

function geometry(sky: Sky, satellite: Tracked, closest: Pointing): Row & { counterpart: string } {
  const separationDeg = (direction?: Pointing): number | undefined =>
    sky.beam && direction && sky.separationDeg(direction.azimuthDeg, direction.elevationDeg);
  return {
    counterpart: satellite.name,
    inclination_deg: satellite.inclinationDeg,
    min_separation_deg: separationDeg(closest),
    satellite_azimuth_deg: sky.beam && closest.azimuthDeg,
    satellite_elevation_deg: sky.beam && closest.elevationDeg,
    stationary_separation_deg: separationDeg(sky.sight(satellite.stationary)),
  };
}

function overTheDay(measure: Measure, { track, stationary }: Tracked, limitDb: number): Row {
  const series = daySeries(measure, track);
  const stationaryDb = valueAt(measure, stationary);
  return {
    minutes_per_day: minutesAbove(measure, track, series, limitDb),
    i_over_n_10_percent_db: levelExceeded(series, 10),
    stationary_i_over_n_db: Number.isFinite(stationaryDb) ? stationaryDb : undefined,
    stationary_minutes_per_day: stationaryDb > limitDb ? 1440 : 0,
  };
}

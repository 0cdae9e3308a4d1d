import { boundsAround } from "../../../geo/bounds.js";
import type { Countries, Country } from "../../../geo/countries.js";
import { course } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { formatCount } from "../../output/manifest/format.js";
import type { PlanContext, Task } from "../analysis.js";
import { transmitterAntenna } from "../common/antenna.js";
import { ownCountry } from "../common/areas.js";
import { type CutCountry, homeDoubt } from "../common/coordination/doubtful-countries.js";
import { frequencyGap } from "../common/paths/path-loss.js";
import { withValues } from "../common/station-values.js";
import { Emitter, type Source } from "./emitter.js";
import { type Fan, fanOf } from "./fan.js";
import { gridAround, type GridShape } from "../../../geo/grid.js";
import type { Options } from "./options.js";
import type { Input } from "./task.js";

export interface Neighbour {
  readonly country: Country;
  /** From the transmitter to its nearest part. */
  readonly distanceKm: number;
  /** Points of its border within the radius, the nearest first. */
  readonly border: readonly LatLon[];
}

export interface MapPlan {
  readonly emitter: Emitter;
  readonly fan: Fan;
  readonly grid: GridShape;
  readonly neighbours: readonly Neighbour[];
  /** Countries that may be neighbours, though the borders do not show it. */
  readonly doubtful: readonly { readonly country: Country; readonly reason: string }[];
}

export type Layout = Pick<MapPlan, "emitter" | "fan" | "grid">;

// One map takes about 20 bytes for each pixel.
const MOST_PIXELS = 100e6;
const MOST_POINTS = 300e6;
const POINTS_PER_TASK = 100_000;
// A border is probed at every step, up to this many points for each radial, or a million points of profile in all.
const BORDER_POINTS_PER_RADIAL = 2;

/** The transmitter, or why its map cannot be made. */
export function emitterOf(
  station: Station,
  options: Options,
  { ground, notes }: PlanContext,
): Emitter | string {
  const { reference_bandwidth_mhz: referenceBandwidthMHz } = options;
  const needed = ["heightM", "frequencyMHz", "eirpDbw"] as const;
  const known = withValues(
    station,
    referenceBandwidthMHz === undefined ? needed : [...needed, "bandwidthMHz"],
  );
  if (typeof known === "string") return known;
  const antenna = transmitterAntenna(station);
  if (typeof antenna === "string") return antenna;
  const outOfRange = frequencyGap(known.frequencyMHz / 1000);
  if (outOfRange) return outOfRange.gap;
  if (!ground.hasTerrain) return "the study names no terrain";

  const assume = (text: string): void => notes.assume(text, station.id);
  antenna.assumptions.forEach(assume);
  if (station.role === undefined) assume("No role: taken as both transmitter and receiver");
  if (known.heightM < 1) assume("Antenna below 1 m: raised to 1 m");
  if (station.polarization !== "H" && station.polarization !== "V") {
    assume("Circular or unknown polarization: the lower of the horizontal and vertical losses");
  }
  const source: Source = {
    station: known,
    receiverHeightM: options.receiver_height_m,
    timePercent: options.time_percent,
    worstMonth: options.worst_month,
    referenceBandwidthMHz,
  };
  return new Emitter(source);
}

/** The radials and pixels of a map. One that is absurdly large is refused. */
export function layOut(emitter: Emitter, options: Options, profileStepM: number): Layout {
  const fan = fanOf(options.radius_km, options.resolution_m, profileStepM, emitter.antenna);
  const grid = gridAround(emitter.source.station, options.radius_km, options.resolution_m);
  const refuse = (count: number, limit: number, what: string, fix: string): void => {
    if (count <= limit) return;
    const problem = `the map would have ${formatCount(count)} ${what}, and the limit is ${formatCount(limit)}`;
    throw new InputError(problem, fix, { field: "radius_km" });
  };
  refuse(grid.width * grid.height, MOST_PIXELS, "pixels", "lower radius_km or raise resolution_m");
  const fix = "lower radius_km, or raise resolution_m or profile_step_m";
  refuse(fan.radials * fan.intervals, MOST_POINTS, "points on its radials", fix);
  return { emitter, fan, grid };
}

export function withCountries(
  layout: Layout,
  radiusKm: number,
  { countries, cut }: { readonly countries: Countries; readonly cut: readonly CutCountry[] },
  { notes }: PlanContext,
): MapPlan {
  const { station } = layout.emitter.source;
  const own = ownCountry(station, countries, notes);
  const inRange = ({ area }: Country): boolean => area.distanceKm(station) <= radiusKm;
  const doubtful = cut
    .filter(({ part, whole }) => part !== own && !inRange(part) && inRange(whole))
    .map(({ part }) => ({
      country: part,
      reason: `the radius reaches a part of ${part.name} that the borders file does not hold`,
    }));
  const doubt = own && homeDoubt(station, own, countries);
  if (own && doubt !== undefined) doubtful.push({ country: own, reason: `${station.id} is ${doubt}` });
  return { ...layout, neighbours: neighboursOf(layout, radiusKm, countries, own), doubtful };
}

function neighboursOf(
  { emitter, fan }: Layout,
  radiusKm: number,
  countries: Countries,
  own: Country | undefined,
): Neighbour[] {
  const { station } = emitter.source;
  const mostPoints = Math.max(BORDER_POINTS_PER_RADIAL * fan.radials, 1e6 / fan.intervals);
  return countries
    .near(station, radiusKm)
    .filter(({ code }) => code !== own?.code)
    .map((country) => {
      const { area } = country;
      const points = area
        .edgeRuns(Math.max(fan.stepKm, radiusKm / 5000), { centre: station, radiusKm })
        .flatMap((run) =>
          // Only a run's ends can lie beyond the radius, or a lone point between two that do not.
          run.filter(
            (point, i) => (i > 0 && i < run.length - 1) || course(station, point).distanceKm <= radiusKm,
          ),
        );
      const every = Math.ceil(points.length / mostPoints);
      const { lat, lon, distanceKm } = area.nearestEdgePoint(station);
      const border = distanceKm > radiusKm ? [] : [{ lat, lon }, ...points.filter((_, i) => i % every === 0)];
      return { country, distanceKm: area.contains(station) ? 0 : distanceKm, border };
    });
}

/** The sectors in order, then each neighbour's border. */
export function tasksOf({ emitter: { source }, fan, neighbours }: MapPlan): Task<Input>[] {
  const reads = boundsAround(source.station, (fan.intervals + 1) * fan.stepKm);
  const perTask = Math.ceil(POINTS_PER_TASK / fan.intervals);
  const inputs: Input[] = [];
  for (let first = 0; first < fan.radials; first += perTask) {
    inputs.push({ kind: "sector", source, fan, first, count: Math.min(perTask, fan.radials - first) });
  }
  for (const { border } of neighbours) {
    for (let first = 0; first < border.length; first += 4 * perTask) {
      const points = border.slice(first, first + 4 * perTask);
      const [lats, lons] = [
        Float64Array.from(points, ({ lat }) => lat),
        Float64Array.from(points, ({ lon }) => lon),
      ];
      inputs.push({ kind: "border", source, lats, lons });
    }
  }
  return inputs.map((input) => ({ input, reads }));
}

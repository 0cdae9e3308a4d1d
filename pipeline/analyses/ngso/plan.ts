import { boundsAround } from "../../../geo/bounds.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import { InputError } from "../../ingest/input-error.js";
import { bandBetween } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import type { Band } from "../../itu/radio.js";
import { gasBand } from "../../itu/sf1395.js";
import { counted } from "../../output/manifest/format.js";
import type { Notes, Plan, PlanContext } from "../analysis.js";
import { describeMask } from "../common/options/pfd-table.js";
import { staleOrbit, startTimeMs } from "../common/options/start-time.js";
import { receives, withValues } from "../common/stations/values.js";
import { loadConstellations } from "./constellations.js";
import { spaceStationsOf } from "./fleet.js";
import { downlinkBands, givenMask, isIn, mayBeIn, SF1484_BANDS } from "./mask.js";
import type { Options } from "./options.js";
import { phasesFor } from "./phase/repeats.js";
import { type Downlinks, type Radiation, radiationAt, SILENT } from "./radiation.js";
import { protect, receivingStations } from "./receivers.js";
import { azimuthCount } from "./search.js";
import { clockOf, type ProtectedReceiver, type Simulation } from "./simulation/model.js";

export interface Scope extends Downlinks, Examined {
  /** Where the satellites transmit; absent if the study does not narrow that. */
  readonly bands?: readonly Band[];
  readonly satelliteCount: number;
  readonly simulation: Simulation;
}

interface Examined {
  readonly receivers: readonly ProtectedReceiver[];
  /** For each station in the satellites' band, by system. */
  readonly radiation: ReadonlyMap<Station, readonly Radiation[]>;
  readonly outOfBand: readonly Station[];
  /** Those in whose channel Article 21 sets no limit, and so no system is taken to transmit. */
  readonly unlimited: readonly Station[];
  /** The stations that cannot be simulated. */
  readonly gaps: ReadonlyMap<Station, Gap>;
}

// The work is that of 10,000 satellites against 10,000 receivers for ten days at 1 s.
const LIMITS = { steps: 1e8, beams: 1e7, work: 1e14 };
// Takes in the posts around a site, even those of the next tile.
const SITE_REACH_KM = 0.2;

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const { notes, ground } = context;
  checkKeys(options);
  const mask = givenMask(options);
  const bands = downlinkBands(options, mask);
  const constellations = await loadConstellations(options, context);
  const satellites = constellations.flatMap((system) => system.satellites);
  const startMs = startTimeMs(options.start, satellites, notes);
  const simulation: Simulation = {
    clock: clockOf(startMs, options.duration_h * 3600, options.step_s, options.refined_step_s),
    systems: constellations.map(({ satellites }) => ({ satellites })),
    gaseousLoss: options.gaseous_loss,
    polarizationLossEverywhere: options.polarization_loss_everywhere,
  };
  notes.assume(
    `Every satellite above ${options.min_elevation_deg}° of elevation radiates its full pfd at the receiver, over the whole channel, with no refraction, no rain and no shielding by terrain`,
  );
  notes.assume("The time simulated stands for all time");
  if (satellites.some((one) => staleOrbit(one, startMs, startMs + options.duration_h * 3_600_000)))
    notes.assume("Some elements are stale: long-term statistics are taken not to depend on the epoch");
  if (!ground.hasTerrain) notes.assume("No terrain: the values are for ground at sea level");
  const hasOwnTable = typeof options.mask === "object";
  const spaceStations = constellations.map((one) =>
    hasOwnTable ? [] : spaceStationsOf(one.satellites, startMs),
  );
  const downlinks = { options, mask, constellations, spaceStations };
  noteDownlinks(downlinks, notes);

  const examined = await examine(downlinks, bands, context);
  const { receivers } = examined;
  for (const receiver of receivers) noteReceiver(receiver, downlinks, notes);
  const beams = receivers.reduce((sum, one) => sum + (options.worst_azimuth ? azimuthCount(one) : 1), 0);
  const satelliteCount = satellites.length;
  const sites = ground.hasTerrain ? receivers : [];
  return {
    scope: { ...downlinks, ...examined, bands, satelliteCount, simulation },
    // A task holds its receivers' altitudes, which a plan may not read.
    tasks: [],
    needsTerrain: sites.flatMap(({ station }) => boundsAround(station, SITE_REACH_KM)),
    size: checkedSize(satelliteCount, simulation.clock.steps, beams),
  };
}

async function examine(downlinks: Downlinks, bands: Scope["bands"], context: PlanContext): Promise<Examined> {
  const { options } = downlinks;
  const receivers: ProtectedReceiver[] = [];
  const radiation = new Map<Station, Radiation[]>();
  const [outOfBand, unlimited]: Station[][] = [[], []];
  const gaps = new Map<Station, Gap>();
  for (const station of receivingStations(options, context)) {
    if (receives(station) && !mayBeIn(bands, station)) {
      outOfBand.push(station);
      continue;
    }
    const tuned = withValues(station, ["frequencyMHz"]);
    const systems = isGap(tuned) || !receives(station) ? [] : await radiationAt(tuned, downlinks, context);
    if (systems.length > 0 && systems.every(({ pfd }) => pfd === SILENT)) {
      unlimited.push(station);
      continue;
    }
    if (systems.length > 0) radiation.set(station, systems);
    noteLimits(station, systems, downlinks, context.notes);
    const all = systems.map(({ pfd }) => pfd);
    const gap = outOfScope(station, options, bands) ?? all.find((pfd) => isGap<PfdMask>(pfd));
    const pfds = all.flatMap((pfd) => (isGap(pfd) ? [] : pfd));
    for (const elevationDeg of new Set(options.beam_elevations_deg ?? [undefined])) {
      const receiver = gap ?? protect(station, pfds, options, elevationDeg, context.notes);
      if (isGap(receiver)) gaps.set(station, receiver);
      else receivers.push(receiver);
    }
  }
  return { receivers, radiation, outOfBand, unlimited, gaps };
}

function checkKeys({
  beam_elevations_deg: elevations,
  worst_azimuth: searches,
  criteria = [],
}: Options): void {
  if (elevations && !searches) {
    const fix = "add worst_azimuth: true, or remove them";
    throw new InputError("these are the elevations of a search", fix, { field: "beam_elevations_deg" });
  }
  const names = criteria.map((given) => (typeof given === "string" ? given : given.name));
  const repeat = names.find((name, i) => names.indexOf(name) < i);
  const fix = "give each criterion its own name";
  if (repeat) throw new InputError(`"${repeat}" is listed twice`, fix, { field: "criteria" });
}

function checkedSize(satellites: number, steps: number, beams: number): string {
  const size = `${counted(satellites, "satellite")} × ${counted(steps, "step")} × ${counted(beams, "beam")}`;
  if (steps <= LIMITS.steps && beams <= LIMITS.beams && satellites * steps * beams <= LIMITS.work)
    return size;
  throw new InputError(
    `the job is ${size}; the limits are 10⁸ steps, 10⁷ beams and a product of 10¹⁴`,
    "shorten duration_h, lengthen step_s, or narrow the stations",
    { field: "duration_h" },
  );
}

function outOfScope(station: Station, { criteria }: Options, bands: Scope["bands"]): Gap | undefined {
  const { id, stationClass = "fixed" } = station;
  if (!receives(station)) return { kind: "out-of-range", gap: `${id} only transmits` };
  if (!isIn(bands, station))
    return { kind: "missing-value", gap: `${id} is just outside the band, but has no bandwidth_mhz` };
  if (stationClass === "fixed" || criteria) return undefined;
  const gap = `${id} is of the class ${stationClass}, and C1 to C6 protect fixed links: give criteria to assess it`;
  return { kind: "out-of-range", gap };
}

function noteDownlinks({ options, mask, constellations }: Downlinks, notes: Notes): void {
  const assumeBand = (text: string): void => {
    if (!options.band_mhz) notes.assume(`No band_mhz: ${text}`);
  };
  if (mask)
    assumeBand(
      `the satellites transmit ${mask.ownBandsMHz ? `only in the band of ${mask.name}` : "on every receiver's frequency"}`,
    );
  for (const { name, ownPfd } of constellations) {
    if (ownPfd) notes.assume(`${name}'s pfd is of even density, wherever it is needed in another bandwidth`);
    if (!mask)
      assumeBand(
        `${name} transmits ${ownPfd ? "on every receiver's frequency" : "wherever Article 21 sets it a limit, and nowhere else"}`,
      );
  }
}

function noteLimits(
  { id }: Station,
  systems: readonly Radiation[],
  { mask, constellations }: Downlinks,
  notes: Notes,
): void {
  for (const [i, { limits, pfd }] of systems.entries()) {
    const { name, ownPfd } = constellations[i];
    if (mask ?? ownPfd ?? isGap(pfd)) continue;
    for (const { service, proviso, ...limit } of limits) {
      const caution = proviso ? `, although that holds ${proviso.text}` : "";
      notes.assume(
        `${name} radiates up to Table 21-4's limit for ${service} services, ${describeMask(limit)}${caution}`,
        id,
      );
    }
  }
}

function noteReceiver(receiver: ProtectedReceiver, downlinks: Downlinks, notes: Notes): void {
  const { options, mask, constellations } = downlinks;
  const { station, beamwidthDeg, aims } = receiver;
  const { id, fadeMarginDb = options.fade_margin_db } = station;
  if (aims[0].azimuthDeg === undefined && beamwidthDeg === 360 && station.pattern !== "isotropic")
    notes.warn("With no azimuth, worst_azimuth: true gives a closer bound than full gain all round", id);
  if (options.gaseous_loss && !gasBand(station.frequencyMHz / 1000))
    notes.assume("SF.1395 gives no gaseous loss at this frequency: none is taken", id);
  if (mask && !isIn(mask.ownBandsMHz?.map(bandBetween), station))
    notes.assume(`${mask.name} is applied outside its own band`, id);
  const searched = phasesFor(receiver, constellations);
  for (const [i, { name, phase }] of constellations.entries()) {
    if (searched[i])
      notes.assume(
        `No first_node_deg: the run leaves gaps between ${name}'s ground tracks, so its worst phase is taken`,
        id,
      );
    else if (phase)
      notes.assume(
        `No first_node_deg: ${name}'s ground tracks lie too close for it to matter much, and ${phase.firstNodeDeg}° E is taken`,
        id,
      );
  }
  if (constellations.length > 1 && searched.some(Boolean))
    notes.assume(
      "Systems of one altitude are turned together, and no two systems are timed to cross the beam at once",
      id,
    );
  if (options.polarization_loss_db > 0 && station.polarization === undefined)
    notes.assume("No polarization: taken as linear, so that polarization_loss_db applies", id);
  if (options.criteria) return;
  if (fadeMarginDb === undefined)
    notes.assume("No fade_margin_db: taken as any from 10 dB up, so C1 to C5 all apply", id);
  else if (fadeMarginDb < 10)
    notes.assume("Fade margin under 10 dB: C6, the criterion for no margin, applies too", id);
  if (!isIn(SF1484_BANDS, station))
    notes.assume("No criteria: SF.1484's, made for 37.5–42.5 GHz, are applied in another band", id);
}

import type { Feature } from "geojson";
import { destination } from "../../../geo/geodesic.js";
import { geostationaryPosition, subPoint } from "../../../geo/orbits/index.js";
import { feature, isEmpty, lineThrough, point } from "../../../geo/shapes/index.js";
import { BEAM_ELEVATIONS_DEG } from "../../itu/sf1008/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext } from "../analysis.js";
import { byCategory, byLevel } from "../common/present/colours.js";
import { about, findingPoints, layers, pathFeature } from "../common/present/layers.js";
import { beltPolygon, coverage, discPolygon } from "./coverage.js";
import { writeEarthStationLayers } from "./earth-station-layers.js";
import type { Judged } from "./judge.js";
import { dayTrack } from "./track.js";

const TRACK_STEPS = 180;
const BEAM_DRAWN_KM = 15;
const STATION_COLUMNS = [
  "worst_case",
  "inclination_deg",
  "min_separation_deg",
  "minutes_per_day",
  "frequency_mhz",
];

/** The visibility bands, the ground tracks, and the areas of Figure 2, of §2.4, of recommends 2 and of §3. */
export function writeAreaLayers({ scope, agreement }: Judged, { out, notes }: RunContext): void {
  const { fleet, options, isFew, toleranceKm } = scope;
  const [bands, lit, uplinks, limits, tracks, slots, drifts]: Feature[][] = [[], [], [], [], [], [], []];
  // The widest first, so that the narrower are drawn on top.
  for (const { members } of fleet.groups.toReversed()) {
    for (const { lonDeg, satellite, drift } of members) {
      const slot = { satellite: satellite.name, longitude_deg: lonDeg };
      const properties = { ...slot, inclination_deg: satellite.inclinationDeg };
      const { points } = dayTrack(satellite, fleet.startMs);
      const stride = Math.ceil(points.length / TRACK_STEPS);
      const positions = points.filter((_, i) => i % stride === 0 || i % ((points.length - 1) / 4) === 0);
      const add = (layer: Feature[], geometry: Parameters<typeof isEmpty>[0], more = {}): void => {
        if (!isEmpty(geometry)) layer.push(feature(geometry, { ...properties, ...more }));
      };
      for (const deg of new Set(options.visibility_elevations_deg)) {
        const seen = coverage(lonDeg, positions, deg);
        const band = seen && beltPolygon({ outer: seen.sometimes, inner: seen.always }, toleranceKm);
        if (band) add(bands, band, { elevation_deg: deg });
        else notes.warn(`No band is drawn at ${deg}° for ${satellite.name}: no place keeps it that high`);
      }
      const outer = coverage(lonDeg, positions, 0)?.sometimes;
      const stationary = coverage(lonDeg, [geostationaryPosition(lonDeg)], 0)?.sometimes;
      if (outer && stationary) add(lit, beltPolygon({ outer, inner: stationary }, toleranceKm));
      const [low, high] = isFew ? BEAM_ELEVATIONS_DEG.map((deg) => coverage(lonDeg, positions, deg)) : [];
      if (low && high) add(uplinks, beltPolygon({ outer: low.sometimes, inner: high.always }, toleranceKm));
      const track = lineThrough(positions.map(subPoint));
      if (track.coordinates.length > 0) tracks.push(feature(track, properties));
      if (members !== fleet.groups[0].members) continue;
      slots.push(feature(point({ lat: 0, lon: lonDeg }), slot));
      const way = drift && lineThrough(drift.lonsDeg.map((lon) => ({ lat: 0, lon })));
      if (way?.coordinates.length) drifts.push(feature(way, { ...slot, drift_deg_per_day: drift?.degADay }));
      if (stationary && isFew) add(limits, discPolygon(stationary, toleranceKm), { inclination_deg: 0 });
    }
  }
  const inclinations = fleet.groups.flatMap(({ inclinationDeg }) => inclinationDeg ?? []);
  const colour =
    inclinations.length < fleet.groups.length
      ? byLevel("inclination_deg", "°", [2, 5, 10, 15])
      : byCategory("inclination_deg", inclinations, (deg) => `${deg}° inclination`);
  const [draw, hidden] = [layers(out), { colour, visible: false }];
  const note = "Where the satellite passes the elevation at some time of day, but not all day";
  draw.area("bands", "Visibility bands", bands, { colour, note, visible: isFew, opacity: 0.1 });
  draw.area("newly-illuminated", "Newly illuminated area", lit, hidden);
  const beams = {
    ...hidden,
    optional: true,
    note: "The satellite is at times between −3° and 4° of true elevation",
  };
  draw.area("uplink-band", "Where a fixed station's beam can meet the satellite (§2.4)", uplinks, beams);
  const dashed = { colour: "ink", size: 1, dashed: true } as const;
  if (isFew) draw.line("stationary-horizon", "Edge of visibility with no inclination", limits, dashed);
  draw.line("ground-track", "Ground track", tracks, { colour, size: 2 });
  draw.line("drift", "Drift in longitude", drifts, { ...dashed, optional: true, label: "satellite" });
  draw.point("slots", "Nominal slot", slots, { colour: "ink", size: 3, label: "satellite" });
  const low = { ...hidden, note: "Newly under 5° of elevation because the inclination exceeds 5°" };
  draw.area("recommends-2-1", "Area of recommends 2.1", agreement.areas21, low);
  if (options.threshold_db)
    draw.area("recommends-2-2", "Area of recommends 2.1 and 2.2", agreement.areas22, hidden);
  // The figures only move with the slot, so the middle one stands for many.
  const tracked = fleet.groups.flatMap(({ members, inclinationDeg }) =>
    isFew ? members : inclinationDeg === undefined ? [] : members[members.length >> 1],
  );
  writeEarthStationLayers(
    out,
    tracked.filter(({ satellite }) => satellite.inclinationDeg > 0),
    colour,
  );
}

/** Each station by its worst finding, and the beams of those that exceed. */
export function writeStationLayers(
  { stations, unexamined }: Judged,
  details: ReadonlyMap<string, string>,
  { out }: RunContext,
): void {
  const shown = (row: Finding): Finding => ({
    ...row,
    worst_case: row.counterpart,
    detail: details.get(row.subject),
  });
  const beams = stations.toReversed().flatMap(({ station, worst }) => {
    if (worst.status !== "exceeds" || station.azimuthDeg === undefined) return [];
    const end = destination(station, station.azimuthDeg, BEAM_DRAWN_KM);
    return pathFeature(station, end, about(shown(worst), STATION_COLUMNS));
  });
  const points = findingPoints(
    [...stations.map(({ worst }) => shown(worst)), ...unexamined],
    STATION_COLUMNS,
  );
  layers(out).line("beams", "Beams that exceed", beams, { size: 2 });
  layers(out).point("stations", "Stations", points, { label: "subject" });
}

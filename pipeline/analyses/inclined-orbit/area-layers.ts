import type { Feature } from "geojson";
import { geostationaryPosition, subPoint } from "../../../geo/orbits/index.js";
import { feature, isEmpty, lineThrough, point } from "../../../geo/shapes/index.js";
import type { Colouring } from "../../output/manifest/layer.js";
import type { Notes, ResultWriter } from "../analysis.js";
import { seriesTone, solid } from "../common/present/colours.js";
import type { Fleet } from "./fleet.js";
import { beltPolygon, discPolygon, footprint } from "./footprint.js";
import { dayTrack } from "./track.js";

const TRACK_STEPS = 180;
const FEW_SATELLITES = 20;

const countOf = ({ groups }: Fleet): number => groups.reduce((sum, { members }) => sum + members.length, 0);

/** A whole arc is drawn coarsely, or its layers would be too heavy for a browser. */
export const toleranceKm = (fleet: Fleet): number => (countOf(fleet) <= FEW_SATELLITES ? 0.5 : 5);

export function byInclination({ groups }: Fleet): Colouring {
  const values = groups.map(({ inclinationDeg }) => inclinationDeg).filter((value) => value !== undefined);
  if (values.length < groups.length) {
    return { by: "scale", property: "inclination_deg", unit: "°", breaks: [2, 5, 10, 15], ramp: "level" };
  }
  const categories = values.map((value, i) => ({
    value,
    label: `${value}° inclination`,
    tone: seriesTone(i),
  }));
  return { by: "category", property: "inclination_deg", categories };
}

/** The visibility bands, the newly illuminated area of Figure 2, and the ground tracks. */
export function writeAreaLayers(
  out: ResultWriter,
  fleet: Fleet,
  elevationsDeg: readonly number[],
  notes: Notes,
): void {
  const tolerance = toleranceKm(fleet);
  const [bands, lit, limits, tracks, slots]: Feature[][] = [[], [], [], [], []];
  const isFew = countOf(fleet) <= FEW_SATELLITES;
  // The widest first, so that the narrower are drawn on top.
  for (const { members } of fleet.groups.toReversed()) {
    for (const member of members) {
      const { lonDeg, satellite } = member;
      const properties = {
        satellite: satellite.name,
        longitude_deg: lonDeg,
        inclination_deg: satellite.inclinationDeg,
      };
      const { points } = dayTrack(member, fleet.startMs);
      const stride = Math.ceil(points.length / TRACK_STEPS);
      const positions = points.filter((_, i) => i % stride === 0 || i % ((points.length - 1) / 4) === 0);
      const add = (layer: Feature[], geometry: Parameters<typeof isEmpty>[0], more = {}): void => {
        if (!isEmpty(geometry)) layer.push(feature(geometry, { ...properties, ...more }));
      };
      for (const elevationDeg of new Set(elevationsDeg)) {
        const seen = footprint(lonDeg, positions, elevationDeg);
        if (seen)
          add(bands, beltPolygon({ outer: seen.sometimes, inner: seen.always }, tolerance), {
            elevation_deg: elevationDeg,
          });
        else
          notes.warn(
            `No band is drawn at ${elevationDeg}° for ${satellite.name}: it strays too far for any place to keep it that high`,
          );
      }
      const outer = footprint(lonDeg, positions, 0)?.sometimes;
      const stationary = footprint(lonDeg, [geostationaryPosition(lonDeg)], 0)?.sometimes;
      if (outer && stationary) add(lit, beltPolygon({ outer, inner: stationary }, tolerance));
      const track = lineThrough(positions.map(subPoint));
      if (track.coordinates.length > 0) tracks.push(feature(track, properties));
      if (members !== fleet.groups[0].members) continue;
      slots.push(
        feature(point({ lat: 0, lon: lonDeg }), { satellite: satellite.name, longitude_deg: lonDeg }),
      );
      if (stationary && isFew) add(limits, discPolygon(stationary, tolerance), { inclination_deg: 0 });
    }
  }
  const colour = byInclination(fleet);
  const ink = solid("ink");
  const note = "Where the satellite passes the elevation at some time of day, but not all day";
  out.layer(
    {
      name: "bands",
      title: "Visibility bands",
      note,
      visible: isFew,
      style: { draw: "area", colour, opacity: 0.1 },
    },
    bands,
  );
  out.layer(
    {
      name: "newly-illuminated",
      title: "Newly illuminated area",
      visible: false,
      style: { draw: "area", colour },
    },
    lit,
  );
  if (isFew) {
    const style = { draw: "line", colour: ink, size: 1, dashed: true } as const;
    out.layer({ name: "stationary-horizon", title: "Edge of visibility with no inclination", style }, limits);
  }
  out.layer(
    { name: "ground-track", title: "Ground track", style: { draw: "line", colour, size: 2 } },
    tracks,
  );
  out.layer(
    {
      name: "slots",
      title: "Nominal slot",
      style: { draw: "point", colour: ink, size: 3, label: "satellite" },
    },
    slots,
  );
}

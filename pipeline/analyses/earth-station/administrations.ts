import { Area } from "../../../geo/area.js";
import type { Countries, Country } from "../../../geo/countries.js";
import { polygonFromDistances, type RadialDistance } from "../../../geo/shapes/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { Notes, ResultWriter } from "../analysis.js";
import { reasonFor, writeAdministrations } from "../common/territories/administrations.js";
import { warnIfBorderMatters } from "../common/areas.js";
import type { CutCountry } from "../common/coordination/doubtful-countries.js";
import { contourEntry } from "../common/coordination/reach.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { notAssessed } from "../common/findings.js";
import type { Contours } from "./contours.js";
import type { EarthStation } from "./earth-station.js";

export interface BorderStudy {
  readonly name: string;
  readonly station: EarthStation;
  readonly countries: Countries;
  readonly home?: Country;
  /** Why `home` may be the wrong country. */
  readonly homeDoubt?: string;
  readonly cut: readonly CutCountry[];
  readonly notes: Notes;
}

const COLUMNS = ["distance_km", "azimuth_deg", "added_by_inclination", "clear_with_reduction_db"];

/** The other countries that the coordination area reaches: a finding each, and administrations.csv. */
export function assessCountries(
  study: BorderStudy,
  { main, stationary, minDistanceKm }: Contours,
  detail: string,
  out: ResultWriter,
): Finding[] {
  const { name, station, countries, home } = study;
  const shape = (radials: readonly RadialDistance[]): Area =>
    new Area(polygonFromDistances(station, radials));
  const contour = shape(main.spokes);
  const affected = countries.touching(contour).filter((country) => country !== home);
  const before = stationary && shape(stationary.spokes);
  const auxiliary = station.auxiliaryDb.map((_, i) =>
    shape(main.spokes.map(({ azimuthDeg, auxiliaryKm }) => ({ azimuthDeg, distanceKm: auxiliaryKm[i] }))),
  );

  const cases = affected.map((country) => {
    const { area } = country;
    const within = area.contains(station);
    const entry = contourEntry(area, station, main.spokes);
    const place = within ? { lat: station.lat, lon: station.lon, distanceKm: 0 } : entry;
    const added = main.orbit === "inclined" ? !(before && area.touches(before)) : undefined;
    const cause = place.distanceKm < minDistanceKm ? "within dmin" : "inside the coordination area";
    const finding: Finding = {
      subject: name,
      counterpart: country.code,
      status: "exceeds",
      value: place.distanceKm,
      limit: entry.contourKm,
      unit: "km",
      reason: reasonFor(
        country,
        `coordination needed: ${country.name} lies ${cause}${added ? ", only because of the inclination" : ""}`,
      ),
      kind: "country",
      lat: place.lat,
      lon: place.lon,
      distance_km: place.distanceKm,
      azimuth_deg: entry.azimuthDeg,
      contour_km: entry.contourKm,
      added_by_inclination: added,
      detail,
    };
    out.finding(finding);
    const reductionDb = station.auxiliaryDb.find((_, i) => !area.touches(auxiliary[i]));
    return { country, finding: { ...finding, clear_with_reduction_db: reductionDb } };
  });
  const open = openCases(study, contour, detail);
  for (const { finding } of open) out.finding(finding);
  if (affected.length + open.length === 0)
    out.finding(nobodyAffected(study, longestSpoke(main.spokes), detail));
  writeAdministrations(out, [...cases, ...open], COLUMNS);
  warnOfCloseCalls(study, main.spokes, shape);
  return [...cases, ...open].map(({ finding }) => finding);
}

/** The countries that may be affected, though the borders do not show it. */
function openCases(
  { name, station: { lat, lon }, home, homeDoubt, cut }: BorderStudy,
  contour: Area,
  detail: string,
): { country: Country; finding: Finding }[] {
  const open = cut
    .filter(({ part, whole }) => part !== home && !part.area.touches(contour) && whole.area.touches(contour))
    .map(({ part }) => ({
      country: part,
      reason: `the coordination area reaches a part of ${part.name} that the borders file does not hold`,
    }));
  if (home && homeDoubt !== undefined)
    open.push({ country: home, reason: `the earth station is ${homeDoubt}` });
  return open.map(({ country, reason }) => ({
    country,
    finding: {
      subject: name,
      counterpart: country.code,
      ...notAssessed(reason),
      kind: "country",
      lat,
      lon,
      detail,
    },
  }));
}

function nobodyAffected({ name, station }: BorderStudy, longest: RadialDistance, detail: string): Finding {
  return {
    subject: name,
    counterpart: "other administrations",
    status: "clear",
    reason: "the coordination area reaches no other country",
    kind: "country",
    lat: station.lat,
    lon: station.lon,
    azimuth_deg: longest.azimuthDeg,
    contour_km: longest.distanceKm,
    detail,
  };
}

/** Where moving a border by its own error would bring a country in, or take it out. */
function warnOfCloseCalls(
  { countries, home, notes }: BorderStudy,
  spokes: readonly RadialDistance[],
  shape: (radials: readonly RadialDistance[]) => Area,
): void {
  const errorKm = Math.max(0, ...countries.all.map((country) => country.accuracyKm));
  if (errorKm === 0) return;
  const [wider, narrower] = [errorKm, -errorKm].map((km) =>
    shape(spokes.map(({ azimuthDeg, distanceKm }) => ({ azimuthDeg, distanceKm: distanceKm + km }))),
  );
  for (const country of countries.touching(wider)) {
    if (country !== home && !country.area.touches(narrower)) warnIfBorderMatters(country, 0, notes);
  }
}

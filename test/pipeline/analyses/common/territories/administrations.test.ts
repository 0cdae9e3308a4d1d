import { expect, it } from "vitest";
import {
  reasonFor,
  writeAdministrations,
} from "../../../../../pipeline/analyses/common/territories/administrations.js";

function written(cases, extraColumns?) {
  let table;
  const out = { table: (spec, rows) => (table = { ...spec, rows }) };
  const expanded = cases.map(([code, subject, status, margin_db]) => ({
    country: { code, name: `Land ${code}` },
    finding: { subject, status, margin_db, distance_km: 7 },
  }));
  writeAdministrations(out, expanded, extraColumns);
  return table;
}

it("keeps each country's worst case, worst first, whatever the order", () => {
  const cases = [
    ["DE", "A", "clear", 3],
    ["DE", "B", "not-assessed"],
    ["CZ", "A", "exceeds", -1],
    ["CZ", "B", "exceeds", -9],
    ["CZ", "C", "not-assessed"],
    ["AT", "A", "clear", 20],
  ];
  expect(written(cases).rows.map((row) => `${row.administration} ${row.subject}`)).toEqual([
    "CZ B",
    "DE B",
    "AT A",
  ]);
  expect(written(cases.toReversed())).toEqual(written(cases));
});

it("has the same first columns for every analysis", () => {
  const { name, inReport, columns, rows } = written([["CZ", "A", "clear", 1]], ["distance_km"]);
  expect([name, inReport, rows[0].distance_km]).toEqual(["administrations", true, 7]);
  expect(columns.join()).toBe(
    "administration,name,status,subject,value,limit,unit,margin_db,lat,lon,distance_km,reason",
  );
});

it("says once that a country is only partly there", () => {
  const reason = reasonFor({ isPartial: true }, "at sea level");
  expect(reason).toBe("at sea level; only the part that the borders file holds was assessed");
  expect([reasonFor({ isPartial: true }, reason), reasonFor({}, undefined)]).toEqual([reason, undefined]);
});

import { expect, it } from "vitest";
import { Doubts } from "../../../../../pipeline/analyses/common/doubts/doubts.js";
import {
  weighNeighbours,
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
    "administration,name,status,subject,value,limit,unit,margin_db,lat,lon,distance_km,reason,state,state_name",
  );
});

it("lets a part that may be no neighbour touch its country's finding, but never exceed", () => {
  const doubt = { kind: "partial-country", country: "Czechia" };
  const part = (margin_db, more = {}) => ({
    neighbour: { code: "CZ", ...more },
    finding: { status: margin_db < 0 ? "exceeds" : "clear", margin_db },
  });
  const weighed = (parts, accept?) =>
    weighNeighbours(parts, new Doubts(accept)).map(({ finding }) => [finding.status, finding.margin_db]);
  expect(weighed([part(5), part(1, { doubt })])).toEqual([["clear", 5]]);
  expect(weighed([part(-1, { doubt }), part(5)])).toEqual([["not-assessed", 5]]);
  expect(weighed([part(-5), part(-9, { doubt })])).toEqual([["exceeds", -5]]);
  expect(weighed([part(-1, { doubt })])).toEqual([["not-assessed", undefined]]);
  expect(weighed([part(-1, { doubt })], ["partial-country"])).toEqual([["clear", undefined]]);
});

it("names the state that answers for each territory", () => {
  const { rows } = written(["AQ", "CZ", "IM"].map((code) => [code, "A", "clear", 1]));
  expect(rows.map(({ state }) => state)).toEqual([undefined, "CZ", "GB"]);
});

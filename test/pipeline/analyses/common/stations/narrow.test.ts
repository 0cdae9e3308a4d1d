import { expect, it } from "vitest";
import { narrowStations } from "../../../../../pipeline/analyses/common/stations/narrow.js";

const stations = ["A1", "A12", "B.1", "A*", "ABA"].map((id) => ({ id, lat: 0, lon: 0 }));
const narrow = (...ids: string[]) => narrowStations(stations, ids, "stations").map(({ id }) => id);

it("keeps the register's order, and takes * as any text unless it is a station's own id", () => {
  expect(narrow("B.1", "A1")).toEqual(["A1", "B.1"]);
  expect(narrow("*1")).toEqual(["A1", "B.1"]);
  expect(narrow("A*1*")).toEqual(["A1", "A12"]);
  expect(narrow("A*")).toEqual(["A*"]);
});

it.each(["A2", "C*", "AB*BA"])("refuses %s, which names nothing", (id) => {
  expect(() => narrow(id)).toThrow(`there is no station "${id}"`);
});

const FIELDS = { HD: 50, EN: 27, LO: 51, AN: 36, PA: 22, SG: 15, FR: 29, EM: 16 };

/** A record in the layout of the FCC's files. `values` are by position, from 0 for the record's type. */
export function record(table, id, values) {
  const fields = Object.assign(Array(FIELDS[table]).fill(""), { 0: table, 1: id, 4: `W${id}` }, values);
  return fields.join("|");
}

/** A location at whole minutes north of `lat` and west of `lon`. */
export function location(
  id,
  number,
  { lat = 38, lon = 122, north = 0, west = 0, groundM = 100, type = "F" } = {},
) {
  return record("LO", id, {
    6: type,
    8: number,
    18: groundM,
    19: lat,
    20: north,
    21: 0,
    22: "N",
    23: lon,
    24: west,
    25: 0,
    26: "W",
  });
}

export function frequency(
  id,
  frequencyMHz,
  { eirpDbm = 70, emission = "30M0D7W", antenna = 1, more = {} } = {},
) {
  return [
    record("FR", id, { 6: 1, 7: antenna, 10: frequencyMHz.toFixed(8), 20: eirpDbm, ...more }),
    record("EM", id, { 5: 1, 6: antenna, 7: frequencyMHz.toFixed(8), 9: emission }),
  ];
}

/** A synthetic licence with one path, by default 12 minutes due north and 400 m up, and no frequency. */
export function licence(
  id,
  {
    status = "A",
    date = "08/24/2015",
    name = "Net",
    tx = {},
    rx = { north: 12, groundM: 510 },
    path = {},
  } = {},
) {
  return [
    record("HD", id, { 5: status, 43: date }),
    record("EN", id, { 5: "L", 7: name }),
    location(id, 1, tx),
    location(id, 2, rx),
    record("AN", id, { 6: 1, 7: 1, 9: "T", 11: 30, 15: "V", 16: 1.5, 17: 41, 32: 1 }),
    record("AN", id, { 6: 1, 7: 2, 9: "R", 11: 20, 16: 2, 17: 38, 32: 1, 33: 1.5 }),
    record("PA", id, { 6: 1, 7: 1, 8: 1, 9: 2, 10: 1, 12: "Fixed Point-to-Point", ...path }),
  ];
}

/** Records as the files of a download. */
export function download(records) {
  const lines = (table) => records.filter((line) => line.startsWith(table)).map((line) => `${line}\r\n`);
  return Object.fromEntries(Object.keys(FIELDS).map((table) => [`${table}.dat`, lines(table).join("")]));
}

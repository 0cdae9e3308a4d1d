/** OMM records in the layouts of CelesTrak's downloads. */

export const csv = (records, separator = ",") =>
  [Object.keys(records[0]), ...records.map(Object.values)]
    .map((row) => `${row.join(separator)}\r\n`)
    .join("");

const lines = (record, write) =>
  Object.entries(record)
    .map(([key, value]) => `${write(key, value)}\n`)
    .join("");

export const kvn = (records) =>
  records
    .map(
      (record) =>
        `CCSDS_OMM_VERS = 2.0\nCREATION_DATE  = \n\n${lines(record, (key, value) => `${key} = ${value}`)}`,
    )
    .join("\n");

export function xml(records) {
  const element = (key, value) => `<${key}>${String(value).replaceAll("&", "&amp;")}</${key}>`;
  const messages = records.map(
    (record) =>
      `<omm id="CCSDS_OMM_VERS" version="2.0"><header><CREATION_DATE/></header><body><segment><data>\n` +
      `${lines(record, element)}</data></segment></body></omm>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<ndm>\n${messages.join("")}</ndm>\n`;
}

/** Ofcom's Wireless Telegraphy Register. */
import { isEmpty } from "../empty-cell.js";
import { squash } from "../units.js";
import { privateHolder, withoutPerson } from "./private-names.js";
import { nationalReader } from "./read-national.js";
import {
  type HeadedRow,
  headedRows,
  isLapsed,
  type KnownTable,
  namesOf,
  type RegisterRow,
  textIn,
  unlessZero,
  withValues,
} from "./register-rows.js";

const PRODUCT = "Product Description";

const FIELDS = {
  id: "Licence Number",
  link_id: "Licence Number",
  licence: "Licence Number",
  role: "Station Type",
  lat: "the latitude",
  lon: "the longitude",
  frequency: "Frequency",
  bandwidth: "Channel Width",
  emission: "Emission Code",
  erp: "Antenna ERP",
  eirp: "Antenna ERP",
  gain_dbi: "Antenna Gain",
  height_m: "Antenna Height",
  ground_elevation_m: "Height Above Sea Level",
  azimuth_deg: "Antenna AZIMUTH",
  elevation_deg: "Antenna Elevation",
  polarization: "Antenna Polarisation",
  antenna_model: "Antenna Name",
  feeder_loss_db: "Feeding Loss",
  fade_margin_db: "Fade Margin",
  site: "NGR",
  operator: "Licencee Company",
  administration: "",
  station_class: PRODUCT,
} as const;

const POSITION = [
  "LAT_N_S",
  "LAT_DEG",
  "LAT_MIN",
  "LAT_SEC",
  "LONG_E_W",
  "LONG_DEG",
  "LONG_MIN",
  "LONG_SEC",
].map((part) => `SID_${part}`);

// prettier-ignore
const COMMON = [
  FIELDS.licence, FIELDS.role, FIELDS.erp, FIELDS.gain_dbi, FIELDS.height_m, FIELDS.azimuth_deg, FIELDS.elevation_deg,
  FIELDS.polarization, FIELDS.feeder_loss_db, FIELDS.operator, PRODUCT, ...POSITION,
];

const TABLE: KnownTable = {
  title: "Ofcom's WTR",
  editions: [
    [...COMMON, "Frequency (Hz)", "Channel Width (Hz)", "Antenna ERP Unit"],
    [...COMMON, "Frequency", "Frequency Type", "Channel Width", "Channel Width type", "Antenna ERP type"],
  ],
};

export const readWtr = nationalReader({
  name: "WTR",
  fields: FIELDS,
  serviceColumn: PRODUCT,
  assumptions: [
    "Antenna ERP may be an e.i.r.p. already. Unless the row says so, it is taken as an e.r.p., which is the higher reading",
  ],
  async open(list, reading) {
    const file = reading.nameOf(list.path);
    return { file, batches: () => withValues(headedRows(TABLE, list, file), valuesOf) };
  },
});

function valuesOf({ cell }: HeadedRow): Pick<RegisterRow<keyof typeof FIELDS>, "values" | "dropped"> {
  const measure = (header: string): readonly [string | number, string | number] =>
    isEmpty(cell(`${header} (Hz)`)) ? [cell(header), cell(`${header} Type`)] : [cell(`${header} (Hz)`), "Hz"];
  const degrees = (decimal: string, axis: string, hemisphere: string): string | number => {
    const parts = ["DEG", "MIN", "SEC", hemisphere].map((part) => cell(`SID_${axis}_${part}`));
    return isEmpty(cell(decimal)) ? (parts.every(isEmpty) ? "" : parts.join(" ")) : cell(decimal);
  };
  const frequency = measure(FIELDS.frequency);
  // The earlier edition has the unit under the header that the later one has for the kind of power.
  const [unit, kind] = [cell("Antenna ERP Unit"), cell("Antenna ERP Type")];
  const power = [cell(FIELDS.erp), textIn(unit, kind)] as const;
  const person = `${textIn(cell("Licencee First Name"))} ${textIn(cell("Licencee Surname"))}`.trim();
  const company = textIn(cell(FIELDS.operator));
  const isFixed = squash(String(cell(PRODUCT))) === "fixedlinks";
  return {
    dropped: isLapsed(cell("Status")) ? "status" : isFixed ? undefined : "service",
    values: {
      ...namesOf(cell(FIELDS.licence), ...frequency, cell(FIELDS.role)),
      licence: cell(FIELDS.licence),
      role: cell(FIELDS.role),
      lat: degrees("Latitude(Deg)", "LAT", "N_S"),
      lon: degrees("Longitude(Deg)", "LONG", "E_W"),
      frequency,
      bandwidth: [unlessZero(measure(FIELDS.bandwidth)[0]), measure(FIELDS.bandwidth)[1]],
      emission: cell(FIELDS.emission),
      // A receiver's row may hold 0 W.
      [/^eirp$/i.test(String(kind)) ? "eirp" : "erp"]: /^r/i.test(String(cell(FIELDS.role))) ? "" : power,
      gain_dbi: unlessZero(cell(FIELDS.gain_dbi)),
      height_m: cell(FIELDS.height_m),
      ground_elevation_m: textIn(cell(FIELDS.ground_elevation_m), cell("Height")),
      azimuth_deg: cell(FIELDS.azimuth_deg),
      elevation_deg: cell(FIELDS.elevation_deg),
      polarization: cell(FIELDS.polarization),
      antenna_model: textIn(cell(FIELDS.antenna_model), cell("Antenna Type")),
      feeder_loss_db: cell(FIELDS.feeder_loss_db),
      fade_margin_db: unlessZero(cell(FIELDS.fade_margin_db)),
      site: cell(FIELDS.site),
      // A sole trader's own name may stand as the company too.
      operator: person === "" ? company : company === "" ? privateHolder(person) : withoutPerson(company),
      administration: "GB",
      station_class: isFixed ? "fixed" : "",
    },
  };
}

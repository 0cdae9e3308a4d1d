/** The list of radio links (linie radiowe) of Poland's Office of Electronic Communications, UKE. */
import type { TableCell } from "../../table/table.js";
import { withoutPerson } from "./private-names.js";
import { nationalReader } from "./read-national.js";
import {
  type HeadedRow,
  headedRows,
  namesOf,
  type RegisterRow,
  textIn,
  withValues,
} from "./register-rows.js";

const HEADERS = {
  licence: "Nr_pozw/dec",
  operator: "Operator",
  frequency_ghz: "f [GHz]",
  bandwidth_mhz: "Szer_kan [MHz]",
  polarization: "Polaryzacja",
  eirp_dbm: "EIRP [dBm]",
  rx_noise_figure_db: "Liczba_szum_Rx [dB]",
  tx_lon: "Dl_geo_Tx",
  tx_lat: "Sz_geo_Tx",
  tx_ground_elevation_m: "H_t_Tx [m npm]",
  tx_site: "Miejscowość Tx",
  tx_antenna_model: "Typ_ant_Tx",
  tx_gain_dbi: "Zysk_ant_Tx [dBi]",
  tx_height_m: "H_ant_Tx [m npt]",
  rx_lon: "Dl_geo_Rx",
  rx_lat: "Sz_geo_Rx",
  rx_ground_elevation_m: "H_t_Rx [m npm]",
  rx_site: "Miejscowość Rx",
  rx_antenna_model: "Typ_ant_Rx",
  rx_gain_dbi: "Zysk_ant_Rx [dBi]",
  rx_height_m: "H_ant_Rx [m npt]",
} as const;

const FIELDS = { ...HEADERS, link_id: HEADERS.licence, administration: "", station_class: "" };
const TABLE = { title: "UKE's list of radio links", editions: [Object.values(HEADERS)] };
const OWN = Object.keys(HEADERS) as (keyof typeof HEADERS)[];

export const readUke = nationalReader({
  name: "UKE",
  fields: FIELDS,
  assumptions: ["each antenna points at the far end of its link, and every permit is taken to be in force"],
  async open(list, reading) {
    const file = reading.nameOf(list.path);
    return { file, batches: () => withValues(headedRows(TABLE, list, file), valuesOf) };
  },
});

function valuesOf({ cell, line }: HeadedRow): Pick<RegisterRow<keyof typeof FIELDS>, "values"> {
  const values: Partial<Record<keyof typeof FIELDS, TableCell>> = {
    administration: "PL",
    station_class: "fixed",
  };
  for (const key of OWN) values[key] = cell(HEADERS[key]);
  values.link_id = namesOf(
    textIn(cell(HEADERS.licence), `line ${line}`),
    cell(HEADERS.frequency_ghz),
    "GHz",
    "",
  ).link_id;
  values.operator = withoutPerson(textIn(cell(HEADERS.operator)));
  return { values };
}

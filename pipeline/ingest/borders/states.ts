import { type CountryName, countryOfCode } from "./country-codes.js";

/** The territories for which another state answers, as @rapideditor/country-coder has them. */
const TERRITORIES: Readonly<Record<string, string>> = {
  AU: "CC CX HM NF",
  CN: "HK MO",
  DK: "FO GL",
  FI: "AX",
  FR: "BL GF GP MF MQ NC PF PM RE TF WF YT",
  GB: "AI BM FK GG GI GS IM IO JE KY MS PN SH TC VG Akrotiri Dhekelia",
  NL: "AW BQ CW SX",
  NO: "BV SJ",
  NZ: "CK NU TK",
  US: "AS GU MP PR UM VI",
};

const STATES = new Map(
  Object.entries(TERRITORIES).flatMap(([state, codes]) => codes.split(" ").map((code) => [code, state])),
);

/**
 * The state that answers for a country or territory. Antarctica has none, nor has an area with no ISO 3166 code.
 * @example stateOf("IM")?.code // "GB"
 */
export function stateOf(code: string): CountryName | undefined {
  const state = countryOfCode(STATES.get(code) ?? code);
  return state?.code === "AQ" ? undefined : state;
}

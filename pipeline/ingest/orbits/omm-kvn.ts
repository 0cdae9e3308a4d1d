import { InputError } from "../input-error.js";
import { quoted } from "./elements.js";
import { DOWNLOAD_AGAIN, type Omm, OMM_UNITS, type OmmField } from "./omm.js";

const FIRST_KEY = "CCSDS_OMM_VERS";
const PASSED_OVER = /^($|#|COMMENT\b|(META|DATA)_(START|STOP)$)/i;

/** Lines of `KEYWORD = value [unit]`. Each message starts with its version. */
export function parseOmmKvn(text: string, file: string): Omm[] {
  const messages: { line: number; fields: OmmField[] }[] = [];
  for (const [i, raw] of text.split(/\r{0,2}\n|\r/).entries()) {
    if (PASSED_OVER.test(raw.trim())) continue;
    const field = fieldOf(raw.trim(), file, i + 1);
    if (field.key === FIRST_KEY || messages.length === 0) messages.push({ line: i + 1, fields: [] });
    messages[messages.length - 1].fields.push(field);
  }
  // Nothing closes a message, and a number that has lost its exponent is still a number.
  const last = messages.at(-1)?.fields.at(-1);
  if (last && last.key !== messages[0].fields.at(-1)?.key && !/\s/.test(text.slice(-1)))
    throw new InputError("the last message ends early", DOWNLOAD_AGAIN, { file, line: last.line });
  return messages;
}

function fieldOf(text: string, file: string, line: number): OmmField {
  const start = /^(\w+)\s*=/.exec(text);
  if (!start)
    throw new InputError(`found ${quoted(text)}; expected KEYWORD = value`, DOWNLOAD_AGAIN, { file, line });
  const [key, value] = [start[1].toUpperCase(), text.slice(start[0].length).trim()];
  // A name may end in brackets too: STARLINK-11072 [DTC].
  const withUnit = OMM_UNITS.has(key) && /^([^[]*)\[([^[\]]*)\]$/.exec(value);
  return withUnit ? { key, value: withUnit[1].trim(), unit: withUnit[2].trim(), line } : { key, value, line };
}

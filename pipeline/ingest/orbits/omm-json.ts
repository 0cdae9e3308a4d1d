import { InputError } from "../input-error.js";
import { isRecord, parseJson } from "../json.js";
import { DOWNLOAD_AGAIN, type Omm } from "./omm.js";

/** One object or a list, with numbers as numbers or as text. */
export function parseOmmJson(text: string, file: string): Omm[] {
  const parsed = parseJson(text, file, DOWNLOAD_AGAIN);
  const records: unknown[] = Array.isArray(parsed) ? parsed : [parsed];
  const lines = recordLines(text, Array.isArray(parsed) ? 1 : 0);
  return records.map((record, i) => {
    const line = lines.at(i);
    if (isRecord(record))
      return {
        line,
        fields: Object.entries(record).map(([key, value]) => ({ key: key.toUpperCase(), value })),
      };
    const fix = "give a list of objects with EPOCH, MEAN_MOTION and so on";
    throw new InputError("this is not an OMM", fix, { file, line, field: `record ${i + 1}` });
  });
}

/** The line on which each object at a depth of valid JSON opens. */
function recordLines(text: string, recordDepth: number): number[] {
  const lines: number[] = [];
  let [line, depth, inString] = [1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === "\\") at++;
      else inString = character !== '"';
    } else if (character === '"') inString = true;
    else if (character === "\n") line++;
    else if (character === "}" || character === "]") depth--;
    else if ((character === "{" || character === "[") && depth++ === recordDepth) lines.push(line);
  }
  return lines;
}

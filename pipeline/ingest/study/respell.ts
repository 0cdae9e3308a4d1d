import { childShapes, choicesOf, keysOf, type Shape } from "./schema-walk.js";
import { isRecord } from "../json.js";

// 12,000 could be either, so it is left to be refused.
const THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const NUMBER = /^[+-]?\d+([.,]\d+)?$/;

/**
 * The data in the schema's spelling, where only one reading is possible: the letter case of keys and choices,
 * a decimal comma, a typographic minus, yes and no, and one value where a list is expected.
 */
export function respell(value: unknown, shapes: readonly Shape[]): unknown {
  const allows = (type: string): boolean => shapes.some((shape) => shape.type === type);
  if (Array.isArray(value)) return value.map((item, index) => respell(item, childShapes(shapes, index)));
  const onlyLists = shapes.length > 0 && shapes.every((shape) => shape.type === "array");
  if (onlyLists && value !== null) return respell([value], shapes);
  if (isRecord(value)) return respellKeys(value, shapes);
  if (typeof value !== "string") return value;
  const choice = choicesOf(shapes).find((known) => String(known).toLowerCase() === value.toLowerCase());
  if (choice !== undefined) return choice;
  if (shapes.some((shape) => shape.type === "string" && choicesOf([shape]).length === 0)) return value;
  if (allows("boolean") && /^(yes|no)$/i.test(value)) return value.toLowerCase() === "yes";
  const digits = value.trim().replace("−", "-");
  const isNumber = (allows("number") || allows("integer")) && NUMBER.test(digits) && !THOUSANDS.test(digits);
  return isNumber ? Number(digits.replace(",", ".")) : value;
}

function respellKeys(record: Record<string, unknown>, shapes: readonly Shape[]): Record<string, unknown> {
  const known = keysOf(shapes);
  const used = new Set(Object.keys(record));
  return Object.fromEntries(
    Object.entries(record).map(([typed, value]) => {
      // A key given twice, in two spellings, stays as typed and is refused.
      const key =
        known.find((name) => name.toLowerCase() === typed.toLowerCase() && !used.has(name)) ?? typed;
      used.add(key);
      return [key, respell(value, childShapes(shapes, key))];
    }),
  );
}

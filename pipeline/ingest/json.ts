import { InputError } from "./input-error.js";

/** Damaged JSON is an InputError with the given fix, and with its line where the parser gives a position. */
export function parseJson(
  text: string,
  file: string,
  fix: string,
  problem = "this is not valid JSON",
): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    throw new InputError(problem, fix, { file, line });
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

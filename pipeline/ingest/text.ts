import fs from "node:fs/promises";
import { decodeText, type DecodedText } from "./encoding.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";

export { decodeText, type DecodedText };

/** A text file in any common encoding, without its byte-order mark. `name` is what messages call it. */
export async function readText(file: string, name = file): Promise<string> {
  return (await decodeText(await readBytes(file, name), name)).text;
}

/** A whole file, refused if it is above the limit. */
export async function readBytes(file: string, name = file): Promise<Uint8Array> {
  try {
    const { size } = await fs.stat(file);
    if (size > LIMITS.fileBytes) {
      throw new InputError(
        `the file has ${mebibytes(size)}, and the limit is ${mebibytes(LIMITS.fileBytes)}`,
        "check that it is the right file, or split it",
        { file: name },
      );
    }
    return await fs.readFile(file);
  } catch (error) {
    throw fileError(error, name);
  }
}

/** A copy that does not keep the whole of a large text in memory, as a slice of it would. */
export const ownCopy = (text: string): string => Buffer.from(text).toString();

export const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

const FILE_FAULTS: Readonly<Record<string, readonly [problem: string, fix: string]>> = {
  ENOENT: ["there is no such file", "check the path"],
  ENOTDIR: ["there is no such file", "check the path"],
  ENAMETOOLONG: ["the name is too long for a file", "check the path"],
  ERR_INVALID_ARG_VALUE: ["this cannot be the name of a file", "check the path"],
  EISDIR: ["this is a folder", "name a file in it"],
  EACCES: ["the file may not be read", "check its permissions"],
};

/** The system's complaint about a user's file as an `InputError`. Any other error comes back as it is. */
export function fileError(error: unknown, name: string): unknown {
  const fault = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
  return fault ? new InputError(...fault, { file: name }) : error;
}

/** A failure of the surroundings, such as Redis being down. The command line prints it plainly and exits 1. */
export class RunError extends Error {
  override readonly name = "RunError";
}

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOSPC: "The disk is full. Free some space, or write elsewhere",
  EDQUOT: "The disk quota is used up. Free some space, or write elsewhere",
  EFBIG: "A file would be larger than this system allows. Raise the limit, or write elsewhere",
  EROFS: "The file system is read-only. Write elsewhere",
  EACCES: "Permission was denied. Change the permissions, or use another folder",
  EPERM: "Permission was denied. Change the permissions, or use another folder",
  ENOTDIR: "A file stands where a folder is needed. Use another path",
  EMFILE: "Too many files are open. Raise the limit with `ulimit -n`",
  EIO: "The disk or the network share gave an error",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** A sentence for a fault of the file system that a user can act on. */
export function systemFault(error: unknown): string | undefined {
  const advice = SYSTEM_FAULTS[errorCode(error) ?? ""] as string | undefined;
  return advice && error instanceof Error ? `${advice} (${error.message}).` : undefined;
}

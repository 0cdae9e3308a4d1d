import path from "node:path";

const root = process.env.ISOFLUX_TEST_DATA;

/** For `describe.skipIf`: the real data may not be redistributed, so it lies outside the project. */
export const noRealData = !root;

export const realData = (...parts: string[]) => path.resolve(root ?? "", ...parts);

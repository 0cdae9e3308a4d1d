/** The kinds of doubt that only haps can have. */
export const HAPS_KINDS = {};

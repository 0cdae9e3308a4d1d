/** The kinds of doubt that only inclined-orbit and ngso can have. */
export const ORBIT_KINDS = {};

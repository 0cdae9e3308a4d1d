/** The kinds of doubt that only mobile-earth-stations can have. */
export const MOBILE_KINDS = {};

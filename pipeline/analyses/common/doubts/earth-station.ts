/** The kinds of doubt that only earth-station can have. */
export const EARTH_STATION_KINDS = {};

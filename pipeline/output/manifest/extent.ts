/** West, south, east, north in degrees. East is above 180 where the area crosses that meridian. */
export type Extent = readonly [west: number, south: number, east: number, north: number];

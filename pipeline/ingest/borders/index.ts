export { loadCountries } from "./load-countries.js";
export { type LandPolygon, naturalEarthLand, type NaturalEarthScale } from "./natural-earth.js";
export { readArea } from "./read-area.js";

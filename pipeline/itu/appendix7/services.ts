/** The services of an earth station. `space-research` is near the Earth. */
export const SPACE_SERVICES = [
  "fixed-satellite",
  "mobile-satellite",
  "aeronautical-mobile-satellite",
  "earth-exploration-satellite",
  "meteorological-satellite",
  "radiodetermination-satellite",
  "radionavigation-satellite",
  "space-operation",
  "space-research",
  "space-research-deep-space",
] as const;
export type SpaceService = (typeof SPACE_SERVICES)[number];

/** The services that share its band. `haps-ground` is the fixed service's stations that work with a high-altitude platform. */
export const TERRESTRIAL_SERVICES = [
  "fixed",
  "mobile",
  "haps-ground",
  "radiolocation",
  "radionavigation",
  "aeronautical-radionavigation",
  "aeronautical-mobile",
  "meteorological-aids",
  "broadcasting",
] as const;
export type TerrestrialService = (typeof TERRESTRIAL_SERVICES)[number];

export const MODULATIONS = ["analogue", "digital"] as const;
export type Modulation = (typeof MODULATIONS)[number];

/** Appendix 7 applies the correction C2 against the fixed service alone. */
export const isCorrected = (service: TerrestrialService): boolean =>
  service === "fixed" || service === "haps-ground";

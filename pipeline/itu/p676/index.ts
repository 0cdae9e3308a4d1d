export { type Atmosphere, attenuationSpectrum, specificAttenuationDbPerKm } from "./specific-attenuation.js";

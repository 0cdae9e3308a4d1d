export { BSS_BAND_MHZ, type BssAssignment, type BssInterferer, type BssLimit, bssLimit } from "./limit.js";
export {
  BSS_TIME_PERCENT,
  bssCoordinationDistance,
  bssPathModel,
  type BssTransmitter,
} from "./propagation.js";

export { difference, intersection, union } from "./boolean.js";
export { feature, geodesicLine, lineThrough, point } from "./line.js";
export { areaKm2 } from "./measure.js";
export { box, circle, polygonFromDistances, polygonFromRing, type RadialDistance } from "./polygon.js";
export { isEmpty, type Polygonal } from "./ring.js";

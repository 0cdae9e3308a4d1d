// SF.1484 Annex 1 §4.1 at 37.5 GHz, written out with none of the product's code: every satellite, every second.

const RAD = Math.PI / 180;
const EARTH_KM = 6378.137;
const SECONDS = 48 * 3600;
const WAVELENGTH_M = 0.299792458 / 37.5;

/** Table 1: planes, satellites in each, altitude and inclination; then the first node, as the presets have it. */
const SYSTEMS = {
  "leo-v1": [12, 6, 1350, 47, 0],
  "leo-v2": [3, 5, 10_355, 50, 0],
  "leo-v3": [4, 8, 10_355, 50, 10],
};

export interface Annex1Case {
  readonly systems: (keyof typeof SYSTEMS)[];
  readonly lat: number;
  readonly gainDbi: number;
  readonly pattern: "f699" | "f1245";
  readonly noiseFigureDb: number;
  readonly elevationDeg: number;
  readonly polarizationLossDb: number;
  readonly firstNodesDeg?: Readonly<Record<string, number>>;
}

const CRITERIA = { C1: [-10, 20], C2: [9, 0.01], C3: [13, 0.0003], C4: [20, 0.001], C5: [5, 0.012] };

/** F.699 and F.1245 for D/λ up to 100. */
function gainDbi({ gainDbi: most, pattern }: Annex1Case, offDeg: number) {
  const lgSize = (most - 7.7) / 20;
  const [size, firstLobe] = [10 ** lgSize, 2 + 15 * lgSize];
  const parabola = most - 0.0025 * (size * offDeg) ** 2;
  if (parabola > firstLobe) return parabola;
  if (pattern === "f1245") return offDeg < 48 ? 39 - 5 * lgSize - 25 * Math.log10(offDeg) : -3 - 5 * lgSize;
  if (offDeg < 100 / size) return firstLobe;
  return offDeg < 48 ? 52 - 10 * lgSize - 25 * Math.log10(offDeg) : 10 - 10 * lgSize;
}

/** Calls `see` with the direction (east, north, up) of each satellite above the horizon of a site at 0° E. */
function skyOf({ systems, lat, firstNodesDeg = {} }: Annex1Case) {
  const [sin, cos] = [Math.sin(lat * RAD), Math.cos(lat * RAD)];
  const normalKm = EARTH_KM / Math.sqrt(1 - 0.00669438 * sin ** 2);
  const [siteX, siteZ] = [normalKm * cos, normalKm * (1 - 0.00669438) * sin];
  const planes = systems.flatMap((name) => {
    const [count, slots, altitudeKm, inclinationDeg, presetDeg] = SYSTEMS[name];
    const firstNodeDeg = firstNodesDeg[name] ?? presetDeg;
    const radiusKm = EARTH_KM + altitudeKm;
    return Array.from({ length: count }, (_, plane) => ({
      slots,
      radiusKm,
      rate: Math.sqrt(398_600.4418 / radiusKm ** 3),
      sinI: Math.sin(inclinationDeg * RAD),
      cosI: Math.cos(inclinationDeg * RAD),
      node: (firstNodeDeg + (360 * plane) / count) * RAD,
      lead: (2 * Math.PI * plane) / (count * slots),
    }));
  });
  return (t: number, see: (east: number, north: number, up: number) => void) => {
    for (const { slots, radiusKm, rate, sinI, cosI, node, lead } of planes) {
      const [sinN, cosN] = [Math.sin(node - 7.292115e-5 * t), Math.cos(node - 7.292115e-5 * t)];
      for (let slot = 0; slot < slots; slot++) {
        const u = lead + (2 * Math.PI * slot) / slots + rate * t;
        const along = radiusKm * Math.cos(u);
        const across = radiusKm * Math.sin(u);
        const x = along * cosN - across * cosI * sinN - siteX;
        const y = along * sinN + across * cosI * cosN;
        const z = across * sinI - siteZ;
        if (x * cos + z * sin < 0) continue;
        const range = Math.sqrt(x * x + y * y + z * z);
        see(y / range, (z * cos - x * sin) / range, (x * cos + z * sin) / range);
      }
    }
  };
}

/** The azimuth, to 0.25°, at which satellites spend longest within 0.25° of the beam's axis. */
export function busiestAzimuth(given: Annex1Case) {
  const sky = skyOf(given);
  const seconds = new Array<number>(1440).fill(0);
  const [lowest, highest] = [-0.25, 0.25].map((by) => Math.sin((given.elevationDeg + by) * RAD));
  for (let t = 0; t < SECONDS; t += 4) {
    sky(t, (east, north, up) => {
      if (up > lowest && up < highest)
        seconds[Math.round((Math.atan2(east, north) / RAD + 360) * 4) % 1440]++;
    });
  }
  return seconds.indexOf(Math.max(...seconds)) / 4;
}

/** For each azimuth, the excess over each criterion in dB. Steps of 4 s; the 60 highest are taken again at 0.05 s. */
export function plainExcessesDb(given: Annex1Case, azimuthsDeg: number[]) {
  const sky = skyOf(given);
  const noiseDbw = 10 * Math.log10(1.380649e-23 * 290 * 1e6) + given.noiseFigureDb;
  const fixedDb = 10 * Math.log10(WAVELENGTH_M ** 2 / (4 * Math.PI)) - noiseDbw - given.polarizationLossDb;
  const [sinE, cosE] = [Math.sin(given.elevationDeg * RAD), Math.cos(given.elevationDeg * RAD)];
  return azimuthsDeg.map((azimuthDeg) => {
    const [toEast, toNorth] = [Math.sin(azimuthDeg * RAD) * cosE, Math.cos(azimuthDeg * RAD) * cosE];
    const sample = (t: number, seconds: number) => {
      let sum = 0;
      sky(t, (east, north, up) => {
        const θ = Math.asin(up) / RAD;
        const pfd = -115 + 0.5 * Math.min(Math.max(θ - 5, 0), 20);
        const gasDb = 14.44 / (1 + 0.7365 * θ + 0.01542 * θ ** 2);
        const offDeg = Math.acos(Math.min(east * toEast + north * toNorth + up * sinE, 1)) / RAD;
        sum += 10 ** ((pfd + gainDbi(given, offDeg) - gasDb + fixedDb) / 10);
      });
      return { t, seconds, levelDb: 10 * Math.log10(sum + 1e-10) };
    };
    const falling = (a: { levelDb: number }, b: typeof a) => b.levelDb - a.levelDb;
    const coarse = Array.from({ length: SECONDS / 4 }, (_, i) => sample(4 * i + 2, 4)).sort(falling);
    const fine = coarse
      .slice(0, 60)
      .flatMap(({ t }) => Array.from({ length: 80 }, (_, i) => sample(t - 1.975 + i / 20, 0.05)));
    const samples = [...fine, ...coarse.slice(60)].sort(falling);
    return Object.fromEntries(
      Object.entries(CRITERIA).map(([name, [limitDb, percent]]) => {
        let allowed = (SECONDS * percent) / 100;
        return [name, samples.find(({ seconds }) => (allowed -= seconds) < 0)!.levelDb - limitDb];
      }),
    );
  });
}

// P.452-18 and P.676-11 written out step by step, with no shortcut and no code of the product's but the line tables.
import { OXYGEN_LINES, WATER_VAPOUR_LINES } from "../../../../pipeline/itu/p676/lines.js";

const { log10: lg, sqrt, exp, min, max, abs } = Math;

export function literalGamma(f, P, T, rho) {
  const th = 300 / T;
  const e = (rho * T) / 216.7;
  const shape = (f0, w, d) =>
    (f / f0) *
    ((w - d * (f0 - f)) / ((f0 - f) ** 2 + w ** 2) + (w - d * (f0 + f)) / ((f0 + f) ** 2 + w ** 2));
  const k = 5.6e-4 * (P + e) * th ** 0.8;
  let N =
    f *
    P *
    th ** 2 *
    (6.14e-5 / (k * (1 + (f / k) ** 2)) + (1.4e-12 * P * th ** 1.5) / (1 + 1.9e-5 * f ** 1.5));
  for (const [f0, a1, a2, a3, a5, a6] of OXYGEN_LINES) {
    const w = sqrt((1e-4 * a3 * (P * th ** 0.8 + 1.1 * e * th)) ** 2 + 2.25e-6);
    N +=
      1e-7 *
      a1 *
      P *
      th ** 3 *
      exp(a2 * (1 - th)) *
      shape(f0, w, 1e-4 * (a5 + a6 * th) * (P + e) * th ** 0.8);
  }
  for (const [f0, b1, b2, b3, b4, b5, b6] of WATER_VAPOUR_LINES) {
    const w0 = 1e-4 * b3 * (P * th ** b4 + b5 * e * th ** b6);
    const w = 0.535 * w0 + sqrt(0.217 * w0 ** 2 + (2.1316e-12 * f0 ** 2) / th);
    N += 0.1 * b1 * e * th ** 3.5 * exp(b2 * (1 - th)) * shape(f0, w, 0);
  }
  return 0.182 * f * N;
}

/** Gives the columns of ITU's results, and in `reached` the rare branches that the case took. */
export function literalP452(input) {
  const { frequencyGHz: f, timePercent: p, deltaN, n0, txGainDbi = 0, rxGainDbi = 0 } = input;
  const { txCoastKm = Infinity, rxCoastKm = Infinity, pressureHpa = 1013, temperatureC = 15 } = input;
  const [x, h, zones] = ["distancesKm", "heightsM", "zones"].map((key) =>
    Array.from<number>(input.profile[key]),
  );
  const reached = new Set<string>();
  const n = x.length - 1;
  const D = x[n];
  const g = h.map((height, i) =>
    x[i] < 0.05 || x[i] > D - 0.05 ? height : height + (input.profile.coverM?.[i] ?? 0),
  );
  const [hts, hrs] = [h[0] + input.txHeightM, h[n] + input.rxHeightM];
  const lambda = 0.2998 / f;
  const gamma = (rho) => literalGamma(f, pressureHpa, temperatureC + 273.15, rho);
  const inner = (of) => x.slice(1, n).map((_, i) => of(i + 1));
  const most = (of) => max(...inner(of));

  const runs = (wanted) => {
    const lengths = [0];
    zones.forEach((zone, i) => {
      if (!wanted.includes(zone)) lengths.push(0);
      else lengths[lengths.length - 1] += (x[min(i + 1, n)] - x[max(i - 1, 0)]) / 2;
    });
    return lengths;
  };
  const [dtm, dlm] = [max(...runs([1, 2])), max(...runs([2]))];
  const omega = runs([3]).reduce((a, b) => a + b) / D;
  const phi = abs(input.latitudeDeg);
  const tau = 1 - exp(-4.12e-4 * dlm ** 2.41);
  const rawMu1 = (10 ** (-dtm / (16 - 6.6 * tau)) + 10 ** (-5 * (0.496 + 0.354 * tau))) ** 0.2;
  if (rawMu1 > 1) reached.add("cap on μ1");
  const mu1 = min(1, rawMu1);
  if (phi > 70) reached.add("polar");
  const b0 =
    phi <= 70 ? 10 ** (1.67 - 0.015 * phi) * mu1 * mu1 ** (0.0176 * phi - 0.935) : 4.17 * mu1 * mu1 ** 0.3;
  const ae = (6371 * 157) / (157 - deltaN);

  const elev = (rise, s) => 1000 * Math.atan(rise / (1000 * s) - s / (2 * ae));
  const nu = (y, at, a, t, r) =>
    (y + (500 * at * (D - at)) / a - (t * (D - at) + r * at) / D) *
    sqrt((0.002 * D) / (lambda * at * (D - at)));
  const fromTx = inner((i) => elev(h[i] - hts, x[i]));
  const fromRx = inner((i) => elev(h[i] - hrs, D - x[i]));
  const nus = inner((i) => nu(h[i], x[i], ae, hts, hrs));
  const beyond = max(...fromTx) > elev(hrs - hts, D);
  const theta_t = beyond ? max(...fromTx) : elev(hrs - hts, D);
  const theta_r = beyond ? max(...fromRx) : elev(hts - hrs, D);
  const lt = 1 + (beyond ? fromTx.indexOf(theta_t) : nus.lastIndexOf(max(...nus)));
  const lr = beyond ? 1 + fromRx.lastIndexOf(theta_r) : lt;
  const [dlt, dlr] = [x[lt], D - x[lr]];
  const theta = (1000 * D) / ae + theta_t + theta_r;

  let [v1, v2] = [0, 0];
  for (let i = 1; i <= n; i++) {
    v1 += (x[i] - x[i - 1]) * (h[i] + h[i - 1]);
    v2 += (x[i] - x[i - 1]) * (h[i] * (2 * x[i] + x[i - 1]) + h[i - 1] * (x[i] + 2 * x[i - 1]));
  }
  const [hst, hsr] = [(2 * v1 * D - v2) / D ** 2, (v2 - v1 * D) / D ** 2];
  const H = (i) => h[i] - (hts * (D - x[i]) + hrs * x[i]) / D;
  const [hobs, at, ar] = [most(H), most((i) => H(i) / x[i]), most((i) => H(i) / (D - x[i]))];
  const hstd = min(h[0], hobs > 0 ? hst - (hobs * at) / (at + ar) : hst);
  const hsrd = min(h[n], hobs > 0 ? hsr - (hobs * ar) / (at + ar) : hsr);
  const [s0, sn] = [min(hst, h[0]), min(hsr, h[n])];
  const [hte, hre] = [hts - s0, hrs - sn];
  const hm = most((i) => (i >= lt && i <= lr ? h[i] - (s0 + ((sn - s0) * x[i]) / D) : -Infinity));

  const D3 = sqrt(D ** 2 + ((hts - hrs) / 1000) ** 2);
  const humid = gamma(7.5 + 2.5 * omega);
  const Lbfsg = 92.4 + 20 * lg(f) + 20 * lg(D3) + humid * D3;
  const Es = (q) => 2.6 * (1 - exp(-0.1 * (dlt + dlr))) * lg(q / 50);
  const [Lb0p, Lb0b] = [Lbfsg + Es(p), Lbfsg + Es(b0)];

  const txSlope = (y, t, a) => most((i) => (y[i] + (500 * x[i] * (D - x[i])) / a - t) / x[i]);
  const B = (y, t, r, a) => {
    const Stim = txSlope(y, t, a);
    const Srim = most((i) => (y[i] + (500 * x[i] * (D - x[i])) / a - r) / (D - x[i]));
    const b = (r - t + Srim * D) / (Stim + Srim);
    const v =
      Stim <= (r - t) / D
        ? most((i) => nu(y[i], x[i], a, t, r))
        : (t + Stim * b - (t * (D - b) + r * b) / D) * sqrt((0.002 * D) / (lambda * b * (D - b)));
    const J = v > -0.78 ? 6.9 + 20 * lg(sqrt((v - 0.1) ** 2 + 1) + v - 0.1) : 0;
    return J + (1 - exp(-J / 6)) * (10 + 0.02 * D);
  };
  const [t, r] = [hts - hstd, hrs - hsrd];
  const surface = (a, epsilon, sigma, share) => {
    let K = 0.036 * (a * f) ** (-1 / 3) * ((epsilon - 1) ** 2 + ((18 * sigma) / f) ** 2) ** -0.25;
    if (input.polarization === "V") K *= sqrt(epsilon ** 2 + ((18 * sigma) / f) ** 2);
    const beta = (1 + 1.6 * K ** 2 + 0.67 * K ** 4) / (1 + 4.5 * K ** 2 + 1.53 * K ** 4);
    const X = 21.88 * beta * (f / a ** 2) ** (1 / 3) * D;
    const FX = X >= 1.6 ? 11 + 10 * lg(X) - 17.6 * X : -20 * lg(X) - 5.6488 * X ** 1.425;
    const G = (z) => {
      const u = 0.9575 * beta ** 2 * (f ** 2 / a) ** (1 / 3) * z;
      const gain = u > 2 ? 17.6 * sqrt(u - 1.1) - 5 * lg(u - 1.1) - 8 : 20 * lg(u + 0.1 * u ** 3);
      if (gain < 2 + 20 * lg(K) && share > 0) reached.add("floor on G");
      return max(gain, 2 + 20 * lg(K));
    };
    return share * (-FX - G(t) - G(r));
  };
  const F = (a) => surface(a, 80, 5, omega) + surface(a, 22, 0.003, 1 - omega);
  const S = (a) => {
    if (D >= sqrt(2 * a) * (sqrt(0.001 * t) + sqrt(0.001 * r))) return F(a);
    const [c, m] = [(t - r) / (t + r), (250 * D ** 2) / (a * (t + r))];
    const angle = Math.PI / 3 + Math.acos(1.5 * c * sqrt((3 * m) / (m + 1) ** 3)) / 3;
    const d1 = (D * (1 + 2 * sqrt((m + 1) / (3 * m)) * Math.cos(angle))) / 2;
    const d2 = D - d1;
    const hse = ((t - (500 * d1 ** 2) / a) * d2 + (r - (500 * d2 ** 2) / a) * d1) / D;
    const hreq = 17.456 * sqrt((d1 * d2 * lambda) / D);
    if (hse > hreq) return 0;
    const first = F(500 * (D / (sqrt(t) + sqrt(r))) ** 2);
    if (first < 0) reached.add("negative first term");
    return (1 - hse / hreq) * max(0, first);
  };
  const level = h.map(() => 0);
  const Ld = (a) => B(g, hts, hrs, a) + max(0, S(a) - B(level, t, r, a));
  const I = (q) => {
    const T = sqrt(-2 * Math.log(max(q, 1e-6)));
    return (
      ((0.010328 * T + 0.802853) * T + 2.515516698) / (((0.001308 * T + 0.189269) * T + 1.432788) * T + 1) - T
    );
  };
  const Fi = p > b0 ? I(p / 100) / I(b0 / 100) : 1;
  const Ld50 = Ld(ae);
  const Ldp = p === 50 ? Ld50 : Ld50 + Fi * (Ld(3 * 6371) - Ld50);

  const Lbs =
    190 +
    25 * lg(f) -
    2.5 * lg(f / 2) ** 2 +
    20 * lg(D) +
    0.573 * theta -
    0.15 * n0 +
    0.051 * exp(0.055 * (txGainDbi + rxGainDbi)) +
    gamma(3) * D -
    10.1 * abs(lg(p / 50)) ** 0.7;

  const end = (name, angle, dl, dc, hs) => {
    const e = angle - 0.1 * dl;
    const shielding = e > 0 ? 20 * lg(1 + 0.361 * e * sqrt(f * dl)) + 0.264 * e * f ** (1 / 3) : 0;
    if (!(omega >= 0.75 && dc <= dl && dc <= 5)) return shielding;
    reached.add(`coupling at the ${name}`);
    return shielding - 3 * exp(-0.25 * dc ** 2) * (1 + Math.tanh(0.07 * (50 - hs)));
  };
  const Af =
    102.45 +
    20 * lg(f) +
    20 * lg(dlt + dlr) +
    (f < 0.5 ? 45.375 - 137 * f + 92.5 * f ** 2 : 0) +
    end("transmitter", theta_t, dlt, txCoastKm, hts) +
    end("receiver", theta_r, dlr, rxCoastKm, hrs);
  const angular = (1000 * D) / ae + min(theta_t, 0.1 * dlt) + min(theta_r, 0.1 * dlr);
  const alpha = max(-3.4, -0.6 - 3.5e-9 * D ** 3.1 * tau);
  const mu2 = min(1, ((500 * D ** 2) / (ae * (sqrt(hte) + sqrt(hre)) ** 2)) ** alpha);
  const mu3 = hm > 10 ? exp(-4.6e-5 * (hm - 10) * (43 + 6 * min(D - dlt - dlr, 40))) : 1;
  const beta = b0 * mu2 * mu3;
  const b = lg(beta);
  const Gamma = 1.076 * (2.0058 - b) ** -1.012 * exp(-1e-6 * (9.51 - 4.8 * b + 0.198 * b ** 2) * D ** 1.13);
  const Lba =
    Af +
    5e-5 * ae * f ** (1 / 3) * angular -
    12 +
    (1.2 + 3.7e-3 * D) * lg(p / beta) +
    12 * (p / beta) ** Gamma +
    humid * D;

  const Fj = 0.5 * (1 - Math.tanh(8 * (txSlope(h, hts, ae) - (hrs - hts) / D)));
  const Fk = 0.5 * (1 - Math.tanh(0.075 * (D - 20)));
  const [Lbd50, Lbd] = [Lbfsg + Ld50, Lb0p + Ldp];
  const Lminb0p = p < b0 ? Lb0p + (1 - omega) * Ldp : Lbd50 + (Lb0b + (1 - omega) * Ldp - Lbd50) * Fi;
  // Both sums are taken relative to one of their terms, so that the powers stay finite.
  const top = max(Lba, Lb0p);
  if (exp(top / 2.5) === Infinity) reached.add("overflow");
  const Lminbap = top + 2.5 * Math.log(exp((Lba - top) / 2.5) + exp((Lb0p - top) / 2.5));
  const Lbda = Lminbap > Lbd ? Lbd : Lminbap + (Lbd - Lminbap) * Fk;
  const Lbam = Lbda + (Lminb0p - Lbda) * Fj;
  const low = min(Lbs, Lbam);
  const Lb = low - 5 * lg(10 ** (-0.2 * (Lbs - low)) + 10 ** (-0.2 * (Lbam - low)));

  const geometry = {
    ae,
    hts,
    hrs,
    theta_t,
    theta_r,
    theta,
    hm,
    hte,
    hre,
    hstd,
    hsrd,
    dlt,
    dlr,
    dtm,
    dlm,
    b0,
    omega,
  };
  return { reached, columns: { ...geometry, Lb, Lbfsg, Lb0p, Lb0b, Ldsph: S(ae), Ld50, Ldp, Lbs, Lba } };
}

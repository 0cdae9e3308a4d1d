import type { Scale, Tone } from "./layer.js";

/** Built on Okabe and Ito's colours, which readers with any common colour blindness tell apart. */
export const TONES: Readonly<Record<Tone, string>> = {
  exceeds: "#c8431b",
  clear: "#0072b2",
  "not-assessed": "#d99a00",
  neutral: "#7b8794",
  ink: "#1f2933",
  terrain: "#b5a88f",
  sea: "#7fb8dc",
  coast: "#e0cd8a",
  "series-1": "#3b4992",
  "series-2": "#009e73",
  "series-3": "#b8568f",
  "series-4": "#56b4e9",
  "series-5": "#8c6d31",
  "series-6": "#4d4d4d",
};

const LEVEL = ["#f3eec2", "#a9d8b4", "#4fb3bf", "#2f7fb8", "#3a4a9f", "#3b1c63"];
const OVER = ["#7f1d0b", TONES.exceeds, "#ee8f5f"];
const UNDER = ["#9ccbe6", "#4a9ccb", "#08558c"];

/** One colour for each class of a scale, lowest first: one more than it has breaks. */
export function scaleColours({ breaks, ramp }: Scale): string[] {
  if (ramp !== "margin") return spread(ramp === "level" ? LEVEL : LEVEL.toReversed(), breaks.length + 1);
  const negative = breaks.filter((upper) => upper <= 0).length;
  return [...spread(OVER, negative), ...spread(UNDER, breaks.length + 1 - negative)];
}

function spread(stops: readonly string[], count: number): string[] {
  return Array.from({ length: count }, (_, i) => {
    const at = (count === 1 ? 0.5 : i / (count - 1)) * (stops.length - 1);
    return mix(stops[Math.floor(at)], stops[Math.ceil(at)], at % 1);
  });
}

function mix(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + (b - a) * share);
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

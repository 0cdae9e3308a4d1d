import type { VNode } from "preact";
import { STATUS_LABELS } from "../../pipeline/output/manifest/format.js";
import type { Status } from "../../pipeline/output/manifest/manifest.js";
import { TONES } from "../../pipeline/output/manifest/palette.js";

const PATHS = {
  close: "M4 4l8 8M12 4l-8 8",
  download: "M8 2.5v8M4.5 7.5L8 11l3.5-3.5M3 13.5h10",
  frame: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  enlarge: "M9.5 2.5h4v4M13.5 2.5L9 7M6.5 13.5h-4v-4M2.5 13.5L7 9",
  profile: "M1.5 13.5l4-7 3 4 2-2.5 4 5.5zM2 3l12 2",
  picture: "M2 3h12v10H2zM2 11l3.5-3.5 3 3 2-2L14 12",
  report: "M4 1.5h5.5L12.5 4.5v10H4zM6 8h4.5M6 11h4.5",
  previous: "M10 3.5L5.5 8l4.5 4.5",
  next: "M6 3.5L10.5 8 6 12.5",
  down: "M3.5 6L8 10.5 12.5 6",
  up: "M3.5 10L8 5.5l4.5 4.5",
};

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton(props: {
  icon: keyof typeof PATHS;
  label: string;
  disabled?: boolean;
  onClick: () => void;
}): VNode {
  return (
    <button
      class="quiet"
      aria-label={props.label}
      title={props.label}
      disabled={props.disabled}
      onClick={props.onClick}
    >
      <Icon name={props.icon} />
    </button>
  );
}

// Each status has its own shape, so that colour is never the only sign.
const MARKS: Record<Status, readonly [shape: string, sign: string]> = {
  exceeds: ["M8 .8l7.7 14H.3z", "M8 6v3.5M8 12.2v.1"],
  "not-assessed": ["M8 0l8 8-8 8-8-8z", "M6.2 6.3a1.8 1.8 0 1 1 1.8 1.9v.6M8 11.4v.1"],
  clear: ["M8 1a7 7 0 1 0 .01 0z", "M5 8.2l2.2 2.2L11 6"],
};

export function StatusMark({ status }: { status: Status | null }): VNode {
  const [shape, sign] = status ? MARKS[status] : [MARKS.clear[0], "M5 8h6"];
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={shape} fill={TONES[status ?? "neutral"]} stroke="none" />
      <path d={sign} stroke={status === "not-assessed" ? TONES.ink : "#fff"} />
    </svg>
  );
}

export function StatusLabel({ status }: { status: Status }): VNode {
  return (
    <span class={`status ${status}`}>
      <StatusMark status={status} />
      {STATUS_LABELS[status]}
    </span>
  );
}

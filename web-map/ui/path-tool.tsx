import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { liveAnswer, type PathInputs, setPath } from "../state/live-path.js";
import { DetailPanels } from "./detail-panels.js";

const FIELDS = [
  ["from", "Transmitter (lat, lon)"],
  ["to", "Receiver (lat, lon)"],
  ["tx_height_m", "Tx above ground (m)"],
  ["rx_height_m", "Rx above ground (m)"],
  ["tx_gain_dbi", "Tx gain along the path (dBi)"],
  ["rx_gain_dbi", "Rx gain along the path (dBi)"],
  ["frequency_mhz", "Frequency (MHz)"],
  ["time_percent", "Time (%)"],
] as const;

const CHOICES = [
  ["polarization", "Polarization", { V: "Vertical", H: "Horizontal", C: "Circular or unknown" }, "C"],
  ["worst_month", "Percentage of", { false: "The average year", true: "The worst month" }, "false"],
] as const;

/** It shows the value when that changes, and is left alone while the user types. */
function Field({ name, value }: { name: keyof PathInputs; value: string }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return (
    <input
      ref={input}
      name={name}
      autoComplete="off"
      spellcheck={false}
      onChange={(event) => setPath({ [name]: event.currentTarget.value })}
    />
  );
}

export function PathTool({ inputs }: { inputs: PathInputs }): VNode {
  const { path, problem, pending } = liveAnswer.value;
  const wanted = !inputs.from ? "transmitter" : !inputs.to ? "receiver" : undefined;
  return (
    <>
      <div class="fields">
        {FIELDS.map(([name, label]) => (
          <label>
            {label}
            <Field name={name} value={inputs[name] ?? ""} />
          </label>
        ))}
        {CHOICES.map(([name, label, options, unstated]) => (
          <label>
            {label}
            <select
              name={name}
              value={inputs[name] || unstated}
              onChange={(event) => setPath({ [name]: event.currentTarget.value })}
            >
              {Object.entries(options).map(([value, text]) => (
                <option value={value}>{text}</option>
              ))}
            </select>
          </label>
        ))}
      </div>
      <div role="status">
        {wanted && <p class="prompt">Click the {wanted} on the map, or type its position.</p>}
        {pending && <p class="prompt">Computing…</p>}
        {problem && <p class="verdict not-assessed">{problem}</p>}
        {path && <p class="prompt answer">{path.title}</p>}
      </div>
      {path && <DetailPanels detail={path} />}
    </>
  );
}

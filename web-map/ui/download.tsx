import type { VNode } from "preact";
import { downloadName, fileUrl } from "../data/files.js";
import { Icon } from "./icons.js";

/** Without `text` it is only an icon. */
export function Download({ path, title, text }: { path: string; title: string; text?: string }): VNode {
  const label = `Download ${title}`;
  return (
    <a
      class={text ? "button" : "button quiet"}
      href={fileUrl(path)}
      download={downloadName(path)}
      title={label}
      aria-label={text ? `${label} (${text})` : label}
    >
      <Icon name="download" />
      {text}
    </a>
  );
}

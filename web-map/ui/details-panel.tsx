import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Row } from "../../pipeline/output/manifest/finding.js";
import { formatCell, isStatus } from "../../pipeline/output/manifest/format.js";
import { featureExtent } from "../data/geometry.js";
import { livePath, pathFeatures } from "../state/live-path.js";
import { closeDetails, nameOf, selectFeature, type Selection, selection } from "../state/selection.js";
import { result, zoomTo } from "../state/view.js";
import { DetailPanels } from "./detail-panels.js";
import { Facts, factsOf } from "./facts.js";
import { openPathTool } from "./header.js";
import { Icon, IconButton, StatusLabel } from "./icons.js";
import { Fold } from "./notes.js";
import { PathTool } from "./path-tool.js";

function Verdict({ values, caption }: { values: Row; caption?: string }): VNode | null {
  const { status, reason, unit = "" } = values;
  if (!isStatus(status)) return null;
  const figures = [
    [status === "not-assessed" ? "Unconfirmed margin" : "Margin", values.margin_db, "dB"],
    ["Value", values.value, unit],
    ["Limit", values.limit, unit],
  ];
  return (
    <section class={`verdict ${status}`}>
      <StatusLabel status={status} /> <span class="muted">{caption}</span>
      <dl>
        {figures
          .filter(([, value]) => typeof value === "number")
          .map(([label, value, ownUnit]) => (
            <div>
              <dt>{label}</dt>
              <dd>
                {formatCell(value, "value")} <span class="unit">{ownUnit}</span>
              </dd>
            </div>
          ))}
      </dl>
      {reason && <p>{reason}</p>}
    </section>
  );
}

function PathOffer({ path, detail }: Selection): VNode | null {
  if (!path) return null;
  if (!result.value?.live) {
    return detail ? null : (
      <p class="note">
        Only the worst paths are stored with a profile. Open this result with <code>isoflux view</code> to
        compute this one.
      </p>
    );
  }
  return (
    <button class="offer" onClick={() => openPathTool(path)}>
      <Icon name="profile" />
      {detail ? "Try other heights or frequencies" : "Compute this path's profile"}
    </button>
  );
}

function Selected({ chosen }: { chosen: Selection }): VNode {
  const { row, feature, others = [], detail, marked } = chosen;
  // A piece of a border has a status of its own, which the finding's must not hide.
  const ownStatus = isStatus(feature?.properties.status) && feature.properties.status !== row?.row.status;
  const values = (ownStatus ? undefined : row?.row) ?? feature?.properties ?? {};
  const rowName = row && nameOf(row.row);
  const caption =
    feature && !ownStatus && row
      ? `worst finding${rowName === feature.name ? "" : `: ${rowName}`}`
      : undefined;
  return (
    <>
      <Verdict values={values} caption={caption} />
      {marked?.length === 0 && <p class="note">This row has no place on the map.</p>}
      {others.length > 0 && (
        <Fold title="Also at this place" count={others.length}>
          {others.map((other) => (
            <button
              class="other"
              onClick={() =>
                selectFeature(other, [
                  ...(feature ? [feature] : []),
                  ...others.filter((hit) => hit !== other),
                ])
              }
            >
              {other.name} <span class="muted">{other.layer.title}</span>
            </button>
          ))}
        </Fold>
      )}
      {!detail && <PathOffer {...chosen} />}
      {detail && <DetailPanels detail={detail} />}
      {detail && <PathOffer {...chosen} />}
      {feature && <Facts title={feature.layer.title} facts={factsOf(feature.properties)} />}
      {row && <Facts title={feature ? "Worst finding" : "All columns"} facts={factsOf(row.row)} />}
    </>
  );
}

export function DetailsPanel(): VNode {
  const [chosen, inputs] = [selection.value, livePath.value];
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => void body.current?.scrollTo(0, 0), [chosen?.title]);
  const extent = featureExtent(chosen?.marked ?? pathFeatures.value);
  return (
    <aside class="details" aria-label="Details">
      <header class="heading">
        <div aria-live="polite">
          <span class="muted">{chosen?.kind ?? "Computed now, from the study's terrain"}</span>
          <h2>
            {chosen
              ? ((chosen.feature ? undefined : chosen.detail?.title) ?? chosen.title)
              : "Path profile and loss"}
          </h2>
        </div>
        <IconButton icon="frame" label="Zoom to it" disabled={!extent} onClick={() => zoomTo(extent)} />
        <IconButton icon="close" label="Close the details" onClick={closeDetails} />
      </header>
      <div class="body" ref={body}>
        {chosen ? <Selected chosen={chosen} /> : inputs && <PathTool inputs={inputs} />}
      </div>
    </aside>
  );
}

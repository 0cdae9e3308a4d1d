import { ANALYSIS_TYPES, loadAnalysis } from "../../analyses/registry.js";
import { withAliases } from "../../ingest/study/aliases.js";
import { type Shape, shapeOf } from "../../ingest/study/schema-walk.js";
import { studySchema } from "./schema.js";

/** The study file as JSON Schema, for editors. It is generated from the validators, so the two cannot drift apart. */
export async function studyJsonSchema(withOldKeys = true): Promise<Shape> {
  const { $schema, ...study } = shapeOf(studySchema);
  const analyses = await Promise.all(ANALYSIS_TYPES.map(loadAnalysis));
  const oneOf = analyses.map(({ title, options, aliases = [] }): Shape => ({
    ...withAliases(shapeOf(options), withOldKeys ? aliases : []),
    $schema: undefined,
    title,
  }));
  const list = study.properties?.analyses as Shape;
  return {
    $schema,
    title: "isoflux study",
    ...study,
    properties: { ...study.properties, analyses: { ...list, items: { oneOf } } },
  };
}

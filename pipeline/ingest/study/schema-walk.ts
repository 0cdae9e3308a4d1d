import { z } from "zod";
import { isRecord } from "../json.js";
import type { KeyPath } from "./yaml-file.js";

export type Shape = z.core.JSONSchema.JSONSchema;

/** What a validator accepts, as JSON Schema, which is simpler to walk than zod's own tree. */
export function shapeOf(schema: z.ZodType): Shape {
  return z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
}

/** The plain shapes behind unions. */
export function alternatives(shapes: readonly unknown[]): Shape[] {
  return shapes.filter(isRecord).flatMap((shape: Shape) => {
    const members = shape.anyOf ?? shape.oneOf;
    return members
      ? alternatives(members.map((member) => ({ description: shape.description, ...member })))
      : [shape];
  });
}

export function childShapes(shapes: readonly Shape[], step: PropertyKey): Shape[] {
  return alternatives(
    shapes.map((shape) =>
      typeof step === "number"
        ? (shape.prefixItems?.[step] ?? shape.items)
        : (shape.properties?.[String(step)] ?? shape.additionalProperties),
    ),
  );
}

export function shapesAt(root: Shape, path: KeyPath): Shape[] {
  return path.reduce(childShapes, alternatives([root]));
}

export function keysOf(shapes: readonly Shape[]): string[] {
  return [...new Set(shapes.flatMap((shape) => Object.keys(shape.properties ?? {})))];
}

export function choicesOf(shapes: readonly Shape[]): unknown[] {
  return shapes.flatMap((shape) => shape.enum ?? (shape.const === undefined ? [] : [shape.const]));
}

// The data in a lesson file. All text is compared as it stands: nothing here is a pattern or code.
// Format 2 is format 1 with `bundler` and `bundles`.

import * as v from "valibot";
import { COMPARED_STYLES } from "../compared-styles.ts";
import { PANELS } from "../view.ts";
import { DESCRIPTION_FIELDS } from "./step-description.ts";

export const FORMAT_VERSION = 2;

const text = v.pipe(v.string(), v.nonEmpty("must not be empty"));
const name = v.pipe(
  v.string(),
  v.regex(/^[a-z\d][a-z\d-]{0,59}$/, "must be up to 60 small letters, digits and hyphens"),
);
const count = v.pipe(v.number(), v.integer("must be a whole number"), v.minValue(0, "must not be negative"));
/** YAML reads `4` as a number, where an author means the text. */
const line = v.pipe(v.union([v.string(), v.number()]), v.transform(String));

function list<Item extends v.GenericSchema>(
  item: Item,
  least: number,
  most: number,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  const message = `must have from ${least} to ${most} items`;
  return v.pipe(v.array(item), v.minLength(least, message), v.maxLength(most, message));
}

const description = v.entriesFromList(DESCRIPTION_FIELDS, v.optional(line));
const contents = { contains: v.optional(list(line, 1, 10)), lacks: v.optional(list(line, 1, 10)) };
const style = v.picklist(COMPARED_STYLES);

const MOMENT = v.strictObject({
  ...description,
  nth: v.optional(v.pipe(v.number(), v.integer("must be a whole number"), v.notValue(0, "counts from 1"))),
  panel: v.optional(v.picklist(PANELS)),
  inspector: v.optional(v.picklist(["state", "why", "steps", "timing"])),
  compare: v.optional(v.union([v.literal("native"), v.strictTuple([style, style])])),
  touch: v.optional(v.pipe(text, v.regex(/\.(?:[cm]?[jt]sx?|css)$/, "must be a script or a style sheet"))),
});

export const HEAD = v.strictObject({
  format: v.picklist([1, FORMAT_VERSION]),
  id: name,
  title: v.pipe(text, v.maxLength(100, "must be at most 100 characters")),
  summary: v.optional(text),
  open: v.optional(text),
  bundler: v.optional(v.literal("project")),
  moments: v.optional(v.record(name, MOMENT), {}),
});

export const QUESTION = v.pipe(
  v.strictObject({ ask: text, choices: list(line, 2, 6), answer: count, moment: text, because: text }),
  v.forward(
    v.check(({ answer, choices }) => answer >= 1 && answer <= choices.length, "must count a choice, from 1"),
    ["answer"],
  ),
);

const CONDITIONS = {
  step: v.strictObject({ ...description, count: v.optional(count) }),
  record: v.strictObject({
    module: text,
    ...v.entriesFromList(["kind", "request", "imported", "local", "target"], v.optional(text)),
  }),
  module: v.strictObject({
    id: text,
    format: v.optional(v.picklist(["esm", "commonjs", "json", "css", "asset", "external"])),
    chunks: v.optional(list(v.picklist(["entry", "async", "shared"]), 0, 20)),
    ...contents,
  }),
  asset: v.strictObject({
    filename: text,
    by: v.optional(text),
    listsAssets: v.optional(v.literal(true)),
    ...contents,
  }),
  option: v.strictObject({ name: text, oneOf: list(v.union([v.string(), v.number(), v.boolean()]), 1, 10) }),
  prints: list(line, 0, 50),
  hot: v.strictObject({ acceptedBy: text }),
  bundles: v.strictObject({
    projects: list(text, 1, 8),
    compare: v.optional(v.picklist(["output", "records", "graph", "chunks"]), "output"),
    advice: v.optional(text),
  }),
};

export type Conditions = { [Kind in keyof typeof CONDITIONS]: v.InferOutput<(typeof CONDITIONS)[Kind]> };

export const CONDITION_KINDS = Object.keys(CONDITIONS) as readonly (keyof Conditions)[];

const CHECK = v.pipe(
  v.strictObject({ says: text, ...v.partial(v.object(CONDITIONS)).entries }),
  v.check(
    (check) => CONDITION_KINDS.some((kind) => check[kind] !== undefined),
    `needs one of ${CONDITION_KINDS.join(", ")}`,
  ),
);

export const TASK = v.strictObject({
  checks: list(CHECK, 1, 12),
  hint: v.optional(text),
  done: v.optional(text),
});

export type Head = v.InferOutput<typeof HEAD>;
export type LessonMoment = v.InferOutput<typeof MOMENT>;
export type Check = v.InferOutput<typeof CHECK>;

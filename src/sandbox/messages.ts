// What crosses between the page and a frame, over a port that only the agent holds. The agent shares its
// globals with a stranger's program, so the page checks the shape of all that it receives.

import * as v from "valibot";
import type { ProbeEvent } from "../../core/trace/probe.ts";
import { TONES } from "./value.ts";
import type { Program } from "./program.ts";

/** A newer build for a program that is running. */
export interface HotDelivery {
  readonly files: Program["files"];
  /** Counts the updates. */
  readonly version: number;
  /** Paths among `files`: the style sheets to load again, and the script that applies the update. */
  readonly styles: readonly string[];
  readonly script: string;
}

export type ToFrame =
  | { readonly type: "run"; readonly program: Program }
  /** The page has drawn what it was sent, and can take more. */
  | { readonly type: "more" }
  | { readonly type: "expand"; readonly id: number; readonly handle: number }
  | ({ readonly type: "hot" } & HotDelivery)
  | { readonly type: "ping" };

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const value = v.object({
  spans: v.array(v.tuple([v.picklist(TONES), v.string()])),
  handle: v.optional(count),
  style: v.optional(v.string()),
});

/** `offset` is into the script before it was guarded: the served `file`, or a text given to `eval`. */
const stackFrame = v.object({
  name: v.string(),
  file: v.optional(v.string()),
  evaluated: v.optional(v.string()),
  offset: count,
  /** How many hot updates came before the script. */
  version: count,
});

export type StackFrame = v.InferOutput<typeof stackFrame>;

const line = v.object({
  type: v.literal("line"),
  level: v.picklist(["log", "info", "debug", "warn", "error"]),
  values: v.array(value),
  /** How many groups are open round it. */
  depth: count,
  group: v.optional(v.picklist(["open", "collapsed"])),
  /** The first row holds the headings. */
  table: v.optional(v.array(v.array(v.string()))),
  stack: v.optional(v.array(stackFrame)),
});

export type LineItem = v.InferOutput<typeof line>;

const PROBE_EVENTS = Object.keys({
  ask: 1,
  hit: 1,
  cycle: 1,
  start: 1,
  body: 1,
  wait: 1,
  finish: 1,
  throw: 1,
  "load-chunk": 1,
  "chunk-loaded": 1,
  "chunk-failed": 1,
} satisfies Record<ProbeEvent, 1>) as ProbeEvent[];

/** What the runtime made of a hot update: see core/runtime/esm/hot-of.js. */
const hot = v.object({
  type: v.literal("hot"),
  paths: v.array(v.array(v.string())),
  reload: v.nullable(
    v.object({
      because: v.picklist(["unaccepted", "declined", "threw"]),
      module: v.optional(v.string(), ""),
    }),
  ),
});

export type HotItem = v.InferOutput<typeof hot>;

const property = v.object({ name: v.string(), hidden: v.boolean(), value });

/** What each entry exports, sent again whenever that changes. */
const exported = v.object({
  type: v.literal("exports"),
  entries: v.array(v.object({ name: v.string(), properties: v.array(property) })),
});

export type Exports = v.InferOutput<typeof exported>["entries"];

/** Items keep the order in which things happened. */
const item = v.variant("type", [
  v.object({
    type: v.literal("probe"),
    event: v.picklist(PROBE_EVENTS),
    id: v.union([v.string(), v.number()]),
  }),
  line,
  hot,
  exported,
  v.object({ type: v.literal("dropped"), lines: count }),
  v.object({ type: v.literal("clear") }),
  /** Sent again if a page that was blank is drawn on. */
  v.object({ type: v.literal("loaded"), blank: v.boolean() }),
  v.object({ type: v.literal("settled") }),
  /** The program is over: the guard stopped it, or it sent the frame to another address. */
  v.object({ type: v.literal("ended"), why: v.picklist(["stuck", "left"]) }),
]);

export type Item = v.InferOutput<typeof item>;

export const FROM_FRAME = v.variant("type", [
  v.object({ type: v.literal("items"), items: v.array(item) }),
  v.object({
    type: v.literal("properties"),
    id: count,
    properties: v.nullable(v.array(property)),
  }),
  v.object({ type: v.literal("pong") }),
]);

export type FromFrame = v.InferOutput<typeof FROM_FRAME>;

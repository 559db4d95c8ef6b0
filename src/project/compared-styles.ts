import { RUNTIME_STYLES } from "../../core/options/compiler-options.ts";

/** What Compare can put side by side: each runtime style with its wrappers, and the default one with scope hoisting. */
export const COMPARED_STYLES = [...RUNTIME_STYLES, "hoisted"] as const;

export type ComparedStyle = (typeof COMPARED_STYLES)[number];

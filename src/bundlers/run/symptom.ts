// What Shrink keeps and Bisect looks for. A condition is what the person asked for; a sign is how one project met it,
// and tells that symptom from another that happens to meet the same condition.

import { hasErrors, type Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import type { ConsoleLine } from "../../sandbox/run-log.ts";
import { textOf } from "./bundle-program.ts";
import { firstDifference, gistOf } from "./difference.ts";
import type { Contender, Trial } from "./trial.ts";

export type Condition =
  | { readonly kind: "error" | "holds" | "lacks"; readonly text: string }
  | { readonly kind: "differs"; readonly from: Contender };

export interface Sign {
  /** Two signs are of one symptom when these are equal, and they share one of `marks` if they have any. */
  readonly kind: string;
  readonly marks?: readonly string[];
  /** The codes of all else that is wrong. A smaller project may lose these, and may not gain any. */
  readonly troubles: readonly string[];
}

/** "unknown": something else went wrong first. `found` is a sentence. */
export type Finding =
  | { readonly verdict: "met"; readonly found: string; readonly sign: Sign }
  | { readonly verdict: "not-met" | "unknown"; readonly found: string };

/** What a finding is made from. A condition asks only for what it needs. */
export interface Evidence {
  readonly build: Build;
  run(): Promise<Trial>;
  other(contender: Contender): Promise<Trial>;
}

export async function examine(condition: Condition, evidence: Evidence): Promise<Finding> {
  const { build } = evidence;
  const troubles = build.diagnostics.map(({ code }) => code);
  const met = (found: string, kind: string, marks?: string[]): Finding => ({
    verdict: "met",
    found,
    sign: { kind, marks, troubles },
  });

  if (cannotLoad(build)) return { verdict: "unknown", found: reasonOf(build) };
  if (condition.kind === "differs") {
    const [own, other] = await Promise.all([evidence.run(), evidence.other(condition.from)]);
    if (condition.from === "native" && other.status === "cannot-run")
      return { verdict: "unknown", found: `There is no native run: ${other.obstacles[0]}` };
    if (other.build && cannotLoad(other.build)) return { verdict: "unknown", found: reasonOf(other.build) };
    const difference = differenceOf(own, other);
    return difference ? met(...difference) : { verdict: "not-met", found: "They do the same." };
  }

  const { kind, text } = condition;
  const said =
    kind === "error" && build.diagnostics.find(({ message, code }) => `${code} ${message}`.includes(text));
  if (said) return met(`The build says: ${firstLine(said.message)}`, `${said.severity} ${said.code}`);
  if (hasErrors(build)) return { verdict: "unknown", found: `The build fails: ${reasonOf(build)}` };

  if (kind === "error") {
    const errors = (await evidence.run()).lines.filter(isError);
    const thrown = errors.find((line) => line.text.includes(text));
    if (!thrown) return { verdict: "not-met", found: "No error holds that text." };
    return met(`The program says: ${firstLine(thrown.text)}`, `thrown ${withoutNumbers(thrown.text)}`);
  }

  const holder = holderOf(text, build);
  const found = holder === undefined ? "The output lacks that text." : `${holder} holds that text.`;
  if ((holder === undefined) === (kind === "holds")) return { verdict: "not-met", found };
  // An empty project lacks every text. So a module of the graph must go on holding it.
  return met(found, `${kind}, ${isInSources(text, build) ? IN_SOURCES : "not in the sources"}`);
}

/** Such a build says nothing of the project. */
export function cannotLoad({ diagnostics }: Build): boolean {
  return diagnostics.some(({ code }) =>
    /^(?:BUNDLER_(?:MISSING|UNAVAILABLE|TOO_OLD)$|ISOLATION_)/.test(code),
  );
}

const IN_SOURCES = "in the sources";

/** Whether anything would be left of a project that was shrunk to this sign. */
export function canBeShrunk({ kind }: Sign): boolean {
  return !kind.startsWith("lacks") || kind === `lacks, ${IN_SOURCES}`;
}

export function isSameSymptom(first: Sign, next: Sign): boolean {
  return (
    next.kind === first.kind &&
    (first.marks?.some((mark) => next.marks?.includes(mark)) ?? true) &&
    next.troubles.every((code) => first.troubles.includes(code))
  );
}

type Difference = [found: string, kind: string, marks?: string[]];

function differenceOf(own: Trial, other: Trial): Difference | null {
  const [ownFails, otherFails] = [own, other].map(({ status }) => status === "cannot-run");
  if (ownFails && otherFails) return null;
  if (ownFails || otherFails) {
    const reason = firstLine((ownFails ? own : other).obstacles[0] ?? "");
    return [
      `Only ${ownFails ? "this one" : "the other"} fails: ${reason}`,
      `${ownFails} ${withoutNumbers(reason)}`,
    ];
  }

  const index = firstDifference(own, other);
  if (index === null) return outputDifference(own.build, other.build);
  const pair = [own, other].map(({ lines }) => gistOf(lines[index]) ?? "");
  const [printed, expected] = [own, other].map(({ lines }) =>
    lines[index] ? `"${firstLine(lines[index].text)}"` : "nothing",
  );
  const found = `Line ${index + 1} is ${printed}, where the other has ${expected}.`;
  const [ownSet, otherSet] = [own, other].map(({ lines }) => JSON.stringify(lines.map(gistOf).sort()));
  // Of two lines in the wrong order, one may be a bystander that another could replace.
  if (ownSet === otherSet) return [found, "order", pair.map((line, side) => `${side} ${line}`)];
  return [found, JSON.stringify(pair)];
}

/** Two bundlers never write the same text, but two versions of one mostly do. */
function outputDifference(own: Build | null, other: Build | null): Difference | null {
  if (!own?.bundler || own.bundler.name !== other?.bundler?.name) return null;
  const [ownLines, otherLines] = [own, other].map((build) =>
    outputsOf(build).flatMap(([, text]) => text.split("\n")),
  );
  const index = [...ownLines!, ""].findIndex((line, at) => line !== (otherLines![at] ?? ""));
  if (index < 0) return null;
  const pair = [ownLines![index] ?? "", otherLines![index] ?? ""];
  const found = `The output has "${firstLine(pair[0]!)}", where the other has "${firstLine(pair[1]!)}".`;
  return [found, "output", pair.map((line, side) => `${side} ${line.trim()}`)];
}

/** The files that ship, with their texts. A source map holds all of the sources, so it does not count. */
export function outputsOf({ assets }: Build): [filename: string, text: string][] {
  return assets.flatMap(({ filename, source }) =>
    filename.endsWith(".map") ? [] : [[filename, textOf(source)]],
  );
}

function holderOf(text: string, build: Build): string | undefined {
  return outputsOf(build).find(([, output]) => output.includes(text))?.[0];
}

function isInSources(text: string, { trace, files, packages }: Build): boolean {
  return [...finalStateFor(trace).modules.values()].some(({ file }) => {
    const data = file !== null && (files.get(file) ?? packages.get(file));
    return typeof data === "string" && data.includes(text);
  });
}

function reasonOf({ diagnostics }: Build): string {
  return firstLine(diagnostics.find(({ severity }) => severity === "error")!.message);
}

function isError({ level }: ConsoleLine): boolean {
  return level === "error";
}

/** Lines and columns move as a project shrinks. */
function withoutNumbers(text: string): string {
  return firstLine(text).replaceAll(/\d+/g, "0");
}

function firstLine(text: string): string {
  return text.trim().split("\n", 1)[0]!.slice(0, 200);
}

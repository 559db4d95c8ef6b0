import * as v from "valibot";
import { isNode, LineCounter, parseDocument } from "yaml";
import { quoted } from "../refusal.ts";
import { LessonFault } from "./fault.ts";

/** The search for repeated keys takes time that grows with the square of their number. */
const LONGEST_DATA = 10_000;

/** A block of YAML in a lesson file. */
export interface Data {
  readonly value: unknown;
  /** The line of the file that a value is on, or the nearest thing to it that is there. */
  readonly lineOf: (path: readonly unknown[]) => number;
}

/** `firstLine` is the line of the file that `yaml` starts on. */
export function readData(yaml: string, firstLine: number): Data {
  if (yaml.length > LONGEST_DATA)
    throw new LessonFault(firstLine, `A block of data may hold ${LONGEST_DATA} characters at most.`);
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => firstLine + lineCounter.linePos(offset).line - 1;
  const document = parseDocument(yaml, { lineCounter, prettyErrors: false, stringKeys: true });
  const [error] = document.errors;
  if (error) throw new LessonFault(lineAt(error.pos[0]), `This is not valid YAML. ${error.message}.`);

  function lineOf(path: readonly unknown[]): number {
    const node = document.getIn(path, true);
    if (isNode(node) && node.range) return lineAt(node.range[0]);
    return path.length > 0 ? lineOf(path.slice(0, -1)) : firstLine;
  }

  try {
    // A few aliases of aliases would unfold into gigabytes.
    return { value: document.toJS({ maxAliasCount: 0 }), lineOf };
  } catch {
    throw new LessonFault(firstLine, "YAML aliases (*name) cannot be used here. Write each value out.");
  }
}

/** `what` names the block in a message: "the task". */
export function checkData<Schema extends v.GenericSchema>(
  schema: Schema,
  { value, lineOf }: Data,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  // A misspelt field is both unknown and missing, and the first says more.
  const issue = result.issues.find(({ expected }) => expected === "never") ?? result.issues[0];
  const path = issue.path?.map(({ key }) => key) ?? [];
  const field = path.map((key) => (typeof key === "number" ? key + 1 : key)).join(".");
  const subject = field === "" ? "the data" : quoted(field);
  throw new LessonFault(lineOf(path), `In ${what}, ${subject} ${problemOf(issue)}.`);
}

function problemOf({ kind, expected, input, message }: v.BaseIssue<unknown>): string {
  if (kind === "validation") return message;
  if (expected === "never") return "is not a known field";
  if (input === undefined) return "is missing";
  const plain: Record<string, string> = {
    Object: "a set of fields",
    Array: "a list",
    string: "text",
    "(string | number)": "text",
    number: "a number",
  };
  return `must be ${plain[expected ?? ""] ?? expected}`;
}

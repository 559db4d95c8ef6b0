import type { Token } from "markdown-it";
import { isJsonObject } from "../json.ts";
import type { FileData } from "../project.ts";
import { quoted } from "../refusal.ts";
import { LessonFault } from "./fault.ts";
import { type Prose, readPhrase, tokenise, toProse } from "./prose.ts";
import { checkData, type Data, readData } from "./read-data.ts";
import { type Check, FORMAT_VERSION, HEAD, type Head, QUESTION, TASK } from "./schema.ts";

const LONGEST_LESSON = 50_000;
const MOST_PAGES = 8;

export interface Question {
  readonly kind: "question";
  /** Counts the lesson's questions from 0. */
  readonly index: number;
  readonly ask: Prose;
  readonly choices: readonly Prose[];
  /** An index into `choices`. */
  readonly answer: number;
  readonly moment: string;
  readonly because: Prose;
}

export interface Task {
  readonly kind: "task";
  readonly checks: readonly (Check & { readonly label: Prose; readonly advice: Prose })[];
  readonly hint: Prose;
  readonly done: Prose;
}

export type Block =
  | Question
  | Task
  | { readonly kind: "prose"; readonly prose: Prose }
  | { readonly kind: "messages" };

export interface Page {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Lesson extends Head {
  readonly pages: readonly Page[];
  readonly task: Task | null;
}

/** Reads only the data at the top of the file. Throws a `LessonFault`. */
export function readHead(file: FileData): { head: Head; body: string; bodyLine: number } {
  if (typeof file !== "string") throw new LessonFault(1, "The file must be UTF-8 text.");
  if (file.length > LONGEST_LESSON)
    throw new LessonFault(1, `A lesson may hold ${LONGEST_LESSON} characters at most.`);
  const lines = file.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const [start, end] = lines.flatMap((line, index) => (line.trimEnd() === "---" ? [index] : []));
  if (start !== 0 || end === undefined)
    throw new LessonFault(1, 'A lesson starts with its format, id and title, between two lines of "---".');

  const data = readData(lines.slice(1, end).join("\n"), 2);
  const format = isJsonObject(data.value) ? data.value.format : null;
  if (typeof format === "number" && format > FORMAT_VERSION) {
    const problem = `This lesson is in format ${format}, and needs a newer Glasspack. This one reads up to format ${FORMAT_VERSION}.`;
    throw new LessonFault(data.lineOf(["format"]), problem);
  }
  const head = checkData(HEAD, data, "the head");
  if (head.bundler && head.format < 2)
    throw new LessonFault(data.lineOf(["bundler"]), '"bundler" needs "format: 2".');
  return {
    head,
    body: lines.slice(end + 1).join("\n"),
    bodyLine: end + 2,
  };
}

/** Throws a `LessonFault`. */
export function readLesson(file: FileData): Lesson {
  const { head, body, bodyLine } = readHead(file);
  const moments = new Set(Object.keys(head.moments));
  const pages: { title: string; blocks: Block[] }[] = [];
  let task: Task | null = null;
  let questions = 0;

  for (const tokens of topLevelBlocks(tokenise(body))) {
    const { type, tag, info, content, map } = tokens[0]!;
    const line = bodyLine + (map?.[0] ?? 0);
    if (type === "heading_open" && tag === "h2") {
      if (pages.length === MOST_PAGES)
        throw new LessonFault(line, `A lesson may have ${MOST_PAGES} pages at most.`);
      pages.push({ title: tokens[1]!.content || "Untitled", blocks: [] });
      continue;
    }
    if (pages.length === 0) pages.push({ title: "Read", blocks: [] });
    const { blocks } = pages.at(-1)!;
    const fence = type === "fence" ? info.trim() : null;
    if (fence === "question") blocks.push(readQuestion(readData(content, line + 1), moments, questions++));
    else if (fence === "task") {
      if (task) throw new LessonFault(line, "A lesson has one task at most, and this is its second.");
      blocks.push((task = readTask(readData(content, line + 1), moments, head)));
    } else if (fence === "messages") blocks.push({ kind: "messages" });
    else blocks.push({ kind: "prose", prose: toProse(tokens, { moments, line: bodyLine }) });
  }
  if (pages.length === 0) throw new LessonFault(bodyLine, "The lesson has no text.");
  return { ...head, pages, task };
}

function topLevelBlocks(tokens: readonly Token[]): Token[][] {
  const blocks: Token[][] = [];
  for (const token of tokens) {
    if (token.level === 0 && token.nesting !== -1) blocks.push([]);
    blocks.at(-1)!.push(token);
  }
  return blocks;
}

function readQuestion(data: Data, moments: ReadonlySet<string>, index: number): Question {
  const { ask, choices, answer, moment, because } = checkData(QUESTION, data, "the question");
  if (!moments.has(moment)) {
    const problem = `The question names the moment ${quoted(moment)}, which is not under "moments".`;
    throw new LessonFault(data.lineOf(["moment"]), problem);
  }
  return {
    kind: "question",
    index,
    ask: readPhrase(ask, { moments, line: data.lineOf(["ask"]) }),
    choices: choices.map((choice, at) => readPhrase(choice, { moments, line: data.lineOf(["choices", at]) })),
    answer: answer - 1,
    moment,
    because: toProse(tokenise(because), { moments, line: data.lineOf(["because"]) }),
  };
}

function readTask(data: Data, moments: ReadonlySet<string>, { bundler }: Head): Task {
  const { checks, hint = "", done = "" } = checkData(TASK, data, "the task");
  const trying = checks.findIndex(({ bundles }) => bundles);
  if (trying >= 0 && !bundler) {
    const problem = 'A check with "bundles" needs "format: 2" and "bundler: project" in the head.';
    throw new LessonFault(data.lineOf(["checks", trying, "bundles"]), problem);
  }
  return {
    kind: "task",
    checks: checks.map((check, at) => ({
      ...check,
      label: readPhrase(check.says, { moments, line: data.lineOf(["checks", at]) }),
      advice: toProse(tokenise(check.bundles?.advice ?? ""), {
        moments,
        line: data.lineOf(["checks", at, "bundles", "advice"]),
      }),
    })),
    hint: toProse(tokenise(hint), { moments, line: data.lineOf(["hint"]) }),
    done: toProse(tokenise(done), { moments, line: data.lineOf(["done"]) }),
  };
}

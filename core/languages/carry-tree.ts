// The walk has taken the types out of the tree as it took them out of the text. With its offsets moved, that is the
// tree of the new text, and the file need not be parsed again. Only a statement that has gained code is: an enum, say.

import type * as t from "@babel/types";
import { parseStatements } from "../syntax/parse.ts";
import { newEnd, newStart, pieceAt, type Edited } from "./edits.ts";

/** `nodes` are all that are left in the tree. */
export function carryTree(ast: t.File, nodes: readonly t.Node[], edited: Edited): void {
  const { program } = ast;
  const { code, forwards, unparsed } = edited;
  const body: t.Statement[] = [];

  const opening = program.directives.at(-1) ?? program.interpreter;
  let parsedTo = opening ? newEnd(edited, opening.end!) : 0;
  let next = 0;
  let isPending = false;
  const parseUpTo = (end: number): void => {
    if (isPending) for (const node of parseStatements(code, parsedTo, end, program)) body.push(node);
    isPending = false;
  };

  for (const statement of program.body) {
    const { start, end } = statement;
    let isStale = false;
    for (; unparsed[next]! <= end!; next++) {
      isPending = true;
      isStale = unparsed[next]! > start!;
    }
    if (isStale) continue;
    parseUpTo(newStart(edited, start!));
    body.push(statement);
    parsedTo = newEnd(edited, end!);
  }
  isPending ||= next < unparsed.length;
  parseUpTo(code.length);

  const comments = (ast.comments ?? []).filter(({ start }) => pieceAt(forwards, "start", start!).isCopy);
  for (const node of (nodes as (t.Node | t.Comment)[]).concat(comments)) {
    node.start = newStart(edited, node.start!);
    node.end = newEnd(edited, node.end!);
    const { extra } = node as t.Node;
    if (extra?.parenthesized) extra.parenStart = newStart(edited, extra.parenStart as number);
  }
  ast.comments = comments.sort((a, b) => a.start! - b.start!);
  ast.end = program.end = code.length;
  program.body = body;
}

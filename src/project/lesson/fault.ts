import { LESSON_FILE } from "./lesson-files.ts";

/** Why a lesson file cannot be shown, in words for its author. */
export class LessonFault extends Error {
  /** Counted from 1. */
  readonly line: number;

  constructor(line: number, problem: string) {
    super(`${LESSON_FILE}, line ${line}: ${problem}`);
    this.name = "LessonFault";
    this.line = line;
  }
}

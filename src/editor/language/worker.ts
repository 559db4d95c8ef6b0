// TypeScript only reads the project: none of its code runs here, and nothing is fetched for it.

import { Answers } from "./answers.ts";

export interface Question {
  readonly id: number;
  readonly method: keyof Answers;
  readonly input: readonly unknown[];
}

const answers = new Answers();
let turn = Promise.resolve();

addEventListener("message", ({ data: { id, method, input } }: MessageEvent<Question>) => {
  turn = turn.then(async () => {
    try {
      postMessage({ id, answer: await Reflect.apply(answers[method], answers, input) });
    } catch {
      // TypeScript throws for a file that is no part of the program, such as one that has just been deleted.
      postMessage({ id, answer: null });
    }
  });
});

import * as v from "valibot";
import { create } from "zustand";
import { lenientStorage } from "../../project/saving/lenient-storage.ts";
import { parseJson } from "../../project/json.ts";

/** A later format takes a key of its own, so that an older page in another tab cannot spoil it. */
const KEY = "glasspack:lessons:v1";

const LESSON_PROGRESS = v.object({
  done: v.optional(v.boolean()),
  /** The index of each question, and of the choice that was made. */
  answers: v.optional(v.record(v.string(), v.number())),
  /** The id of the saved project that holds the learner's edits. */
  work: v.optional(v.string()),
});

const STORED = v.object({ version: v.literal(1), lessons: v.array(v.tuple([v.string(), LESSON_PROGRESS])) });

export type LessonProgress = v.InferOutput<typeof LESSON_PROGRESS>;

/** By the lesson's id. */
export type Progress = ReadonlyMap<string, LessonProgress>;

export function readProgress(text: string | null): Progress {
  const stored = v.safeParse(STORED, parseJson(text ?? ""));
  return new Map(stored.success ? stored.output.lessons : []);
}

let lastSeen = lenientStorage.getItem(KEY);

export const useProgress = create<Progress>(() => readProgress(lastSeen));

/** Takes in what another tab has stored. Where storage is denied or full, what is in memory stands. */
export function refreshProgress(): void {
  const text = lenientStorage.getItem(KEY);
  if (text !== lastSeen)
    useProgress.setState(new Map([...useProgress.getState(), ...readProgress(text)]), true);
  lastSeen = text;
}

export function recordProgress(id: string, change: LessonProgress): void {
  refreshProgress();
  const before = useProgress.getState();
  const progress = new Map(before).set(id, { ...before.get(id), ...change });
  useProgress.setState(progress, true);
  lenientStorage.setItem(KEY, JSON.stringify({ version: 1, lessons: [...progress] }));
  lastSeen = lenientStorage.getItem(KEY);
}

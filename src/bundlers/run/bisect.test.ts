import { expect, test } from "vitest";
import { bisect, mostTries, versionsBetween } from "./bisect.ts";

const VERSIONS = Array.from({ length: 21 }, (_, index) => `1.${index}.0`);

test("it finds each first bad version, in no more tries than it announced", async () => {
  for (let first = 1; first < VERSIONS.length; first++) {
    let tries = 0;
    const found = await bisect(
      VERSIONS,
      async (version) => (tries++, VERSIONS.indexOf(version) < first ? "good" : "bad"),
    );
    expect(found).toEqual({ lastGood: VERSIONS[first - 1], firstBad: VERSIONS[first], skipped: [] });
    expect(tries).toBeLessThanOrEqual(mostTries(VERSIONS));
  }
});

test("it goes round versions that do not load, and names those that leave the answer in doubt", async () => {
  const judge = (broken: number[]) => async (version: string) => {
    const index = VERSIONS.indexOf(version);
    return broken.includes(index) ? "skip" : index < 14 ? "good" : "bad";
  };
  expect(await bisect(VERSIONS, judge([9, 10, 11]))).toEqual({
    lastGood: "1.13.0",
    firstBad: "1.14.0",
    skipped: [],
  });
  expect(await bisect(VERSIONS, judge([13, 14]))).toEqual({
    lastGood: "1.12.0",
    firstBad: "1.15.0",
    skipped: ["1.13.0", "1.14.0"],
  });
  await expect(bisect(VERSIONS, judge([0]))).rejects.toThrow("1.0.0 could not be judged");
});

test("it refuses ends that are not what they are called", async () => {
  await expect(bisect(VERSIONS, async () => "good")).rejects.toThrow("1.20.0 is good, not bad");
  await expect(bisect(VERSIONS, async () => "bad")).rejects.toThrow("1.0.0 is bad, not good");
});

test("the range runs either way, and holds pre-releases only when an end is one", () => {
  const all = ["1.0.0", "1.1.0", "2.0.0-1", "2.0.0-2", "2.0.0", "2.1.0"];
  expect(versionsBetween(all, "2.1.0", "1.1.0")).toEqual(["2.1.0", "2.0.0", "1.1.0"]);
  expect(versionsBetween(all, "1.1.0", "2.0.0-2")).toEqual(["1.1.0", "2.0.0-1", "2.0.0-2"]);
  expect(() => versionsBetween(all, "1.1.0", "3.0.0")).toThrow('There is no version "3.0.0"');
});

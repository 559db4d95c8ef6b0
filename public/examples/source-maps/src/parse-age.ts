export function parseAge(
  answer: string,
): number {
  const age = Number(answer);
  if (Number.isNaN(age)) {
    throw new RangeError(
      `"${answer}" is not an age`,
    );
  }
  return age;
}

/** A deep copy of plain data, maps and sets, in which each key of `successors` gives way to its value. It adds to them. */
export function copyWith<Whole extends object>(whole: Whole, successors: Map<unknown, unknown>): Whole {
  const waiting: object[] = [];
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    let copy = successors.get(value);
    if (!copy) {
      successors.set(value, (copy = new (value.constructor as new () => object)()));
      waiting.push(value);
    }
    return copy;
  };

  const result = copyOf(whole) as Whole;
  for (const value of waiting) {
    const copy = successors.get(value);
    if (copy instanceof Map)
      (value as typeof copy).forEach((each, key) => copy.set(copyOf(key), copyOf(each)));
    else if (copy instanceof Set) (value as typeof copy).forEach((each) => copy.add(copyOf(each)));
    else for (const [key, each] of Object.entries(value)) Reflect.set(copy as object, key, copyOf(each));
  }
  return result;
}

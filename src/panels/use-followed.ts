import { useState } from "react";

/** A choice that follows `wanted` whenever that changes to something, and is the person's in between. */
export function useFollowed<Value>(wanted: Value | null, first: Value): [Value, (value: Value) => void] {
  const [last, setLast] = useState({ wanted, value: wanted ?? first });
  const now = last.wanted === wanted ? last : { wanted, value: wanted ?? last.value };
  if (now !== last) setLast(now);
  return [now.value, (value) => setLast({ wanted, value })];
}

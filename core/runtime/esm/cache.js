// The cache: one record for each module, however often it is asked for, so that none runs twice.
export const cache = Object.create(null);

export function recordOf(id) {
  return (cache[id] ??= { id, exports: Object.create(null), imports: [] });
}

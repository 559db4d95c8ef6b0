import { recordsIn, type Script } from "../../model/script.ts";
import type { TopStatement } from "../../model/shaking-facts.ts";

interface StatementIndex {
  /** The statements that declare each top-level name, or complete what it holds. */
  readonly declarers: ReadonlyMap<string, readonly TopStatement[]>;
  /** The indexes of the import records of the calls in each statement that has any. */
  readonly records: ReadonlyMap<TopStatement, ReadonlySet<number>>;
}

const indexes = new WeakMap<Script, StatementIndex>();

export function contentsOf(script: Script): StatementIndex {
  let index = indexes.get(script);
  if (!index) indexes.set(script, (index = indexStatements(script)));
  return index;
}

function indexStatements({ shaking, sites }: Script): StatementIndex {
  const declarers = new Map<string, TopStatement[]>();
  const records = new Map<TopStatement, Set<number>>();
  let next = 0;

  for (const statement of shaking!.statements) {
    for (const name of [...statement.declares, ...statement.completes])
      if (!declarers.get(name)?.push(statement)) declarers.set(name, [statement]);
    const inside = new Set<number>();
    for (; next < sites.length && sites[next]!.start < statement.end; next++) {
      const site = sites[next]!;
      if (site.kind === "request") inside.add(site.record);
      else if (site.kind === "composed") for (const record of recordsIn(site.pieces)) inside.add(record);
    }
    if (inside.size > 0) records.set(statement, inside);
  }
  return { declarers, records };
}

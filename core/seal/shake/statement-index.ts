import type { Script, SiteOf, TopStatement } from "../../model/script.ts";

interface StatementIndex {
  /** The statements that declare each top-level name. A `var` can have several. */
  readonly declarers: ReadonlyMap<string, readonly TopStatement[]>;
  /** The member sites in each statement, and the indexes of its import records. */
  readonly inside: ReadonlyMap<TopStatement, { members: SiteOf<"member">[]; records: Set<number> }>;
}

const indexes = new WeakMap<Script, StatementIndex>();

export function contentsOf(script: Script): StatementIndex {
  let index = indexes.get(script);
  if (!index) indexes.set(script, (index = indexStatements(script)));
  return index;
}

function indexStatements({ shaking, sites }: Script): StatementIndex {
  const declarers = new Map<string, TopStatement[]>();
  const inside = new Map<TopStatement, { members: SiteOf<"member">[]; records: Set<number> }>();
  let next = 0;

  for (const statement of shaking!.statements) {
    for (const name of statement.declares) declarers.set(name, [...(declarers.get(name) ?? []), statement]);
    const members: SiteOf<"member">[] = [];
    const records = new Set<number>();
    for (; next < sites.length && sites[next]!.start < statement.end; next++) {
      const site = sites[next]!;
      if (site.kind === "member") members.push(site);
      else if (site.kind === "request") records.add(site.record);
      else if (site.kind === "computed-request") for (const record of site.records) records.add(record);
    }
    inside.set(statement, { members, records });
  }
  return { declarers, inside };
}

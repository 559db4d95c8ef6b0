import { groupByRequest } from "../model/import-record.ts";
import type { DeadEnd } from "../model/module-graph.ts";
import type { Module } from "../model/module.ts";
import type { FactoryResult, ModuleFactory } from "./module-factory.ts";

type Factory = Pick<ModuleFactory, "create">;

/** Where a module's requests lead: what turns its raw import records into resolved ones. */
export interface Resolutions {
  /** Each distinct request, with the indexes of the records that make it. */
  readonly requests: readonly { readonly records: readonly number[]; readonly result: FactoryResult }[];
  /** For each record. */
  readonly targetIds: readonly (string | null)[];
  readonly deadEnds: readonly DeadEnd[];
}

const answers = new WeakMap<Module, { readonly factory: Factory; readonly resolutions: Resolutions }>();

/** The last build's answers. They hold for as long as the factory does: it is replaced when files come or go. */
export function knownResolutions(module: Module, factory: Factory): Resolutions | undefined {
  const last = answers.get(module);
  return last?.factory === factory ? last.resolutions : undefined;
}

export async function resolveRequests(module: Module, factory: Factory): Promise<Resolutions> {
  const requests: Resolutions["requests"][number][] = [];
  const targetIds: (string | null)[] = module.records.map(() => null);
  const deadEnds: DeadEnd[] = [];

  for (const records of groupByRequest(module.records)) {
    const { request, kind, attributes } = module.records[records[0]!]!;
    const creating = factory.create({
      request,
      kind,
      attributes,
      importer: module.target,
      paths: module.paths,
    });
    const result = creating instanceof Promise ? await creating : creating;
    requests.push({ records, result });
    if ("problem" in result) deadEnds.push({ records, problem: result.problem });
    else for (const index of records) targetIds[index] = result.target.id;
  }

  const resolutions = { requests, targetIds, deadEnds };
  // An asset can change type by growing past its inline limit, with no file coming or going.
  const mayChange = requests.some(
    ({ result }) => "problem" in result || result.target.type.startsWith("asset/"),
  );
  if (!mayChange) answers.set(module, { factory, resolutions });
  return resolutions;
}

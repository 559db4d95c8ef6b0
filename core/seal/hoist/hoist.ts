// Scope hoisting. A wrapper gives a module two things: names of its own, and a moment to run. The bundler can settle
// both in advance. It writes the modules in the order in which they would run, and renames what would clash:
//
//   // answer.js                        (() => {
//   export const answer = 42;           "use strict";
//   // index.js                         const answer = 42;
//   import { answer } from "./…";       console.log(answer);
//   console.log(answer);                })();
//
// Nothing is left for a runtime to do. A module whose moment cannot be known keeps its wrapper.

import { isStaticExternal, type Module } from "../../model/module.ts";
import type { EntryGroup } from "../chunk/chunk-graph.ts";
import type { CodegenPlan } from "../generate/codegen-module.ts";
import type { Sealing } from "../sealing.ts";
import type { Body, Hoisted } from "../styles/esm/body.ts";
import { assignScopes } from "./assign-scopes.ts";
import { Glue } from "./glue.ts";
import { nameVariables } from "./name-variables.ts";
import { orderScope } from "./order-scope.ts";
import { planHoisted } from "./plan-hoisted.ts";
import { surveyImports } from "./survey-imports.ts";
import { bodyOf } from "./write-scope.ts";

export function hoist(sealing: Sealing): Hoisted {
  const survey = surveyImports(sealing);
  const plans = new Map<Module, CodegenPlan>();
  const bodies = new Map<Module | EntryGroup, Body>();

  for (const scope of assignScopes(survey, sealing)) {
    const turns = orderScope(scope, sealing);
    const variables = nameVariables(scope, turns, survey, sealing);
    const glue = new Glue(scope, variables, survey, sealing);
    for (const module of scope.modules) plans.set(module, planHoisted(module, variables, glue, sealing));
    bodies.set(scope.entry ?? scope.root, bodyOf(scope, turns, glue, sealing));
  }

  const outOfTable = new Set([...plans.keys()].filter((module) => !bodies.has(module)));
  const isAtTop = new Set(sealing.chunks.entries.flatMap((entry) => [...(bodies.get(entry)?.modules ?? [])]));
  for (const [module, ways] of survey.waysInto) {
    if (
      isStaticExternal(module) &&
      ways.every(({ from, how }) => how === "import" && isAtTop.has(from as Module))
    )
      outOfTable.add(module);
  }
  return { plans, bodies, outOfTable };
}

import { testRegExp, type Condition, type Rule } from "../../options/rules.ts";

/** What a rule can ask about. Paths are absolute; an entry's issuer is "". */
export interface RuleSubject {
  readonly resource: string;
  readonly resourceQuery: string;
  readonly resourceFragment: string;
  readonly issuer: string;
  /** Makes the call when a condition is a function of the user's. */
  readonly ask: (condition: () => unknown) => unknown;
}

const SUBJECT_KEYS = ["resource", "resourceQuery", "resourceFragment", "issuer"] as const;

/** Every rule that applies, in the config's order. Of a `oneOf`, only the first that matches does. */
export function matchRules(rules: readonly Rule[], subject: RuleSubject): Rule[] {
  return rules.filter((rule) => applies(rule, subject)).flatMap((rule) => withNested(rule, subject));
}

function withNested(rule: Rule, subject: RuleSubject): Rule[] {
  const chosen = rule.oneOf.find((candidate) => applies(candidate, subject));
  return [rule, ...matchRules(rule.rules, subject), ...(chosen ? withNested(chosen, subject) : [])];
}

function applies(rule: Rule, subject: RuleSubject): boolean {
  return SUBJECT_KEYS.every((key) => rule[key] === undefined || matches(rule[key], subject[key], subject));
}

function matches(condition: Condition, value: string, subject: RuleSubject): boolean {
  if (typeof condition === "string") return condition === "" ? value === "" : value.startsWith(condition);
  if (typeof condition === "function") return Boolean(subject.ask(() => condition(value)));
  if (condition instanceof RegExp) return testRegExp(condition, value);
  if ("and" in condition) return condition.and.every((part) => matches(part, value, subject));
  if ("not" in condition) return !matches(condition.not, value, subject);
  return condition.some((part) => matches(part, value, subject));
}

/** A setting that several rules give is taken from the last. */
export function lastSetting<Key extends keyof Rule>(rules: readonly Rule[], key: Key): Rule[Key] | undefined {
  return rules.findLast((rule) => rule[key] !== undefined)?.[key];
}

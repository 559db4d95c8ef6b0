import type { FormEvent, ReactElement, ReactNode } from "react";
import type { Condition } from "../../bundlers/run/symptom.ts";
import type { Contender } from "../../bundlers/run/trial.ts";
import { GLASSPACK } from "../../project/bundler-choice.ts";
import { useCompare } from "../../state/compare.ts";
import { useProject } from "../../state/project/store.ts";
import { useSearch, type Search } from "../../state/search.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Field } from "../../ui/controls/Field.tsx";
import { contendersOf, labelOf } from "./contenders.ts";

const KINDS: Readonly<Record<Condition["kind"], string>> = {
  differs: "It does something else than…",
  error: "An error holds this text…",
  holds: "The output holds this text…",
  lacks: "The output lacks this text…",
};

/** The search of this kind about the open project, if there has been one. */
export function useOwnSearch(kind: Search["kind"]): Search | null {
  const search = useSearch();
  const opened = useProject((project) => project.opened);
  return search.kind === kind && search.opened === opened ? search : null;
}

interface SearchFormProps {
  readonly intro: string;
  readonly label: string;
  /** One more to differ from. */
  readonly extra?: Contender;
  readonly fields?: ReactNode;
  /** The words on the button. */
  readonly action: string;
  readonly onSubmit: (condition: Condition) => void;
  readonly search: Search | null;
  /** Above the button, and below all else. */
  readonly children?: ReactNode;
  readonly results?: ReactNode;
}

/** What Shrink and Bisect share: the condition, the button that starts and stops, and what the search says. */
export function SearchForm(props: SearchFormProps): ReactElement {
  const { intro, label, extra, fields, action, onSubmit, search, children, results } = props;
  const { kind, text, from: wanted, added } = useCompare();
  const own = useProject((project) => project.bundler ?? GLASSPACK);
  const all = [...contendersOf(own, added).filter((other) => other !== own), ...(extra ? [extra] : [])];
  const others = new Map(all.map((other) => [labelOf(other), other]));
  const from = others.get(labelOf(wanted)) ?? "native";

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (search?.stop) search.stop();
    else onSubmit(kind === "differs" ? { kind, from } : { kind, text });
  }

  return (
    <form className="compare-scroll compare-search" onSubmit={submit}>
      <p className="muted">{intro}</p>
      <fieldset disabled={search?.stop !== undefined}>
        <Field label={label}>
          <select
            value={kind}
            onChange={({ target }) => useCompare.setState({ kind: target.value as typeof kind })}
          >
            {Object.entries(KINDS).map(([value, words]) => (
              <option key={value} value={value}>
                {words}
              </option>
            ))}
          </select>
        </Field>
        {kind === "differs" ? (
          <Field label="Than">
            <select
              value={labelOf(from)}
              onChange={({ target }) => useCompare.setState({ from: others.get(target.value)! })}
            >
              {[...others.keys()].map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </Field>
        ) : (
          <Field label="Text">
            <input
              required
              spellCheck={false}
              value={text}
              onChange={({ target }) => useCompare.setState({ text: target.value })}
            />
          </Field>
        )}
        {fields}
      </fieldset>
      {children}
      <Button type="submit" variant={search?.stop ? "plain" : "primary"}>
        {search?.stop ? "Stop here" : action}
      </Button>
      {search?.stop && <progress aria-label="Searching" />}
      <p role="status" aria-label="Search" aria-busy={search?.stop !== undefined} className="compare-says">
        {search?.says}
      </p>
      {search?.found && <p className="muted">{search.found}</p>}
      {search?.problem && (
        <p role="alert" className="field-problem">
          {search.problem}
        </p>
      )}
      {results}
    </form>
  );
}

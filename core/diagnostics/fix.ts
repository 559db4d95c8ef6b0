/** A way to mend a problem, as data. The page makes a button of it. */
export type Fix =
  /** In the request at the problem's place. With no place, the request is an entry. */
  | Slip<"request">
  /** The imported name at the problem's place. */
  | Slip<"import">
  /** The last key of an option such as "module.rules[0].test", or its value. */
  | (Slip<"key" | "value"> & { readonly option: string })
  | { readonly kind: "create"; readonly request: string }
  | { readonly kind: "install"; readonly name: string };

interface Slip<Kind> {
  readonly kind: Kind;
  readonly written: string;
  readonly meant: string;
}

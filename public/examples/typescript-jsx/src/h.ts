type Props = Record<string, unknown> | null;
type Tag =
  | string
  | ((props: Props) => Element);
type Child = Node | string | Child[];

/** Each JSX element becomes a call of this. */
export function h(
  tag: Tag,
  props: Props,
  ...children: Child[]
) {
  if (typeof tag === "function")
    return tag(props);
  const element = document.createElement(tag);
  for (const name in props) {
    element.setAttribute(
      name,
      String(props[name]),
    );
  }
  element.append(
    ...(children.flat() as Node[]),
  );
  return element;
}

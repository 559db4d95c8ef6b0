/** "-!./a.js?x=1!./b.js!./file.txt" is a prefix, two loaders and a resource. */
export interface InlineRequest {
  /** "!" drops the config's normal loaders, "-!" its pre loaders too, and "!!" all of them. */
  readonly prefix: "" | "!" | "-!" | "!!";
  readonly loaders: readonly string[];
  readonly resource: string;
}

export function plainRequest(resource: string): InlineRequest {
  return { prefix: "", loaders: [], resource };
}

export function splitInlineRequest(request: string): InlineRequest {
  const prefix = (/^(?:!!|-!|!)/.exec(request)?.[0] ?? "") as InlineRequest["prefix"];
  const parts = request.slice(prefix.length).split(/!+/);
  return { prefix, loaders: parts.slice(0, -1), resource: parts.at(-1)! };
}

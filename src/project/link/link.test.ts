import { createHash } from "node:crypto";
import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyProject, mutate, mutations } from "../testing/arbitrary-project.ts";
import foreign from "../fixtures/foreign-links.json";
import withBundler from "../fixtures/bundler-v1.json";
import fixture from "../fixtures/link-v1.json";
import { refusalOf } from "../testing/refusal-of.ts";
import { LIMITS } from "../limits.ts";
import { OPTIONS_FILE, takeOptionsFile, withOptionsFile } from "../options-file.ts";
import { filesToJson } from "../project-json.ts";
import { decodeLink, encodeLink } from "./link.ts";

const BASE = "https://example.com/glasspack/";
const linkTo = (json) =>
  `${BASE}#v1:${deflateRawSync(typeof json === "string" ? json : JSON.stringify(json)).toString("base64url")}`;
const refusal = (text) => refusalOf(() => decodeLink(text));
const noise = (size) => new Uint8Array(createHash("shake256", { outputLength: size }).digest());

describe("the bundler", () => {
  const { link, content, optionsFile } = withBundler;

  test("goes from a link to an options file and back", () => {
    const files = withOptionsFile(decodeLink(link));
    expect(JSON.parse(files.get(OPTIONS_FILE) as string)).toEqual(optionsFile);
    const payload = encodeLink("", takeOptionsFile(files)).slice("#v1:".length);
    expect(JSON.parse(inflateRawSync(Buffer.from(payload, "base64url")).toString())).toEqual(content);
  });

  test("needs no version, and Glasspack no name", () => {
    expect(decodeLink(linkTo({ files: {}, bundler: { name: "rspack", more: 1 } })).bundler).toEqual({
      name: "rspack",
    });
    expect(
      decodeLink(linkTo({ files: {}, bundler: { name: "glasspack", version: "0.1.0" } })),
    ).not.toHaveProperty("bundler");
  });

  test.each([
    [{ name: "parcel" }, /"parcel".*rollup, rolldown/],
    [{ name: "constructor" }, /"constructor"/],
    ["rollup", /not of the form/],
    ...["^4.0.0", "latest", "4", "04.0.0", "4.0.0/../x", "4.0.0-01", "4.0.0\n", 4].map((version) => [
      { name: "rollup", version },
      /Rollup .* not an exact version/,
    ]),
  ])("%j is refused", (bundler, message) => {
    expect(refusal(linkTo({ files: {}, bundler }))?.message).toMatch(message as RegExp);
  });
});

describe("a version 1 link", () => {
  test("opens for ever", () => {
    const { files, options, view } = decodeLink(fixture.link);
    expect({ files: filesToJson(files), options, view }).toEqual(fixture.content);
  });

  test("is unpadded base64url of raw DEFLATE of JSON", () => {
    const [, payload] = encodeLink(`${BASE}#old`, decodeLink(fixture.link)).split(`${BASE}#v1:`);
    expect(payload).toMatch(/^[\w-]+$/);
    expect(JSON.parse(inflateRawSync(Buffer.from(payload, "base64url")).toString())).toEqual(fixture.content);
  });

  test("holds any project exactly", () => {
    const survives = fc.property(anyProject, (project) => {
      const { files, options } = decodeLink(encodeLink(BASE, project));
      expect({ files, options }).toEqual(project);
    });
    fc.assert(survives, { seed: 6, numRuns: 200 });
  });

  test("holds files that are written in many slices", () => {
    const files = new Map<string, any>([
      ["odd.txt", `a${"🎉".repeat(60_000)}`],
      ["noise.bin", noise(200_001)],
    ]);
    const back = decodeLink(encodeLink(BASE, { files })).files;
    expect(back.get("odd.txt") === files.get("odd.txt")).toBe(true);
    expect(Buffer.compare(back.get("noise.bin") as Uint8Array, files.get("noise.bin"))).toBe(0);
  });

  test.each<[string, (link: string) => string]>([
    ["brackets and a full stop", (link) => `(<${link}>).`],
    ["words round it", (link) => `See ${link} for the bug, thanks`],
    ["Markdown, with a shortened copy", (link) => `[${link.slice(0, 60)}…](${link})`],
    ["emphasis", (link) => `_${link}_`],
    ["Markdown escapes", (link) => link.replace(/[_-]/g, "\\$&")],
    ["an encoded colon and bracket", (link) => `${link.replace("v1:", "v1%3A")}%29.`],
    [
      "a redirect",
      (link) => `https://example.org/?url=${encodeURIComponent(encodeURIComponent(link))}&data=0123456789`,
    ],
    ["quoted, wrapped lines", (link) => link.replace(/.{60}/g, "$&\r\n> ")],
    ["zero-width spaces", (link) => link.replace(/.{50}/g, "$&\u200b")],
    ["zero-width spaces, as an address bar encodes them", (link) => link.replace(/.{50}/g, "$&%E2%80%8B")],
    ["padding", (link) => `${link}==`],
    ["no address", (link) => link.split("#")[1]],
  ])("is not harmed by %s", (_, damage) => {
    expect(decodeLink(damage(fixture.link))).toEqual(decodeLink(fixture.link));
  });

  test("ignores the parts of a view that make no sense", () => {
    const viewOf = (view) => decodeLink(linkTo({ files: { "a.js": "" }, view })).view;
    expect(
      viewOf({ file: "b.js", panel: "toString", step: -1, selection: { kind: "record", module: "a" } }),
    ).toEqual({});
    expect(
      viewOf({ file: "a.js", panel: 3, step: 2, more: 1, selection: { kind: "chunk", chunk: "main", x: 1 } }),
    ).toEqual({
      file: "a.js",
      step: 2,
      selection: { kind: "chunk", chunk: "main" },
    });
    expect(viewOf("output")).toEqual({});
    expect(viewOf({ step: 2, pace: "fast", stepDescription: { kind: 3, nth: 1 } })).toEqual({ step: 2 });
    expect(viewOf({ step: 2, pace: "overview", stepDescription: { kind: "read", nth: 0, x: "" } })).toEqual({
      step: 2,
      pace: "overview",
      stepDescription: { kind: "read" },
    });
  });

  test("cannot set the registry or reach outside the project", () => {
    const { options, dropped } = decodeLink(
      linkTo({
        files: {},
        options: {
          registry: "https://example.org/",
          context: "/",
          configFile: "../x.js",
          entry: { main: ["./a.js", "../b.js", "/loader!./a.js"], "../out": "./a.js" },
          output: { path: "C:\\Users", filename: "a/../../b.js", publicPath: "/assets/" },
          resolve: { alias: { up: "..", here: "./src" }, modules: ["/usr/lib"] },
          define: { PATTERN: "/a/" },
        },
      }),
    );
    expect(options).toEqual({
      entry: { main: ["./a.js"] },
      output: { publicPath: "/assets/" },
      resolve: { alias: { here: "./src" }, modules: [] },
      define: { PATTERN: "/a/" },
    });
    expect(dropped).toHaveLength(10);
  });

  test("cannot hide a path under a name that looks like a pattern's", () => {
    const options = { entry: { test: "/etc/a.js" }, resolve: { alias: { include: "../x" } } };
    expect(decodeLink(linkTo({ files: {}, options })).options).toEqual({ entry: {}, resolve: { alias: {} } });
  });
});

describe("a link is refused", () => {
  test("as cut, wherever it is cut", () => {
    for (let end = fixture.link.indexOf("#v1:") + 4; end < fixture.link.length - 1; end++) {
      expect(refusal(fixture.link.slice(0, end))?.reason, `at ${end}`).toBe("cut");
    }
  });

  test.each([
    ["stray characters", `${fixture.link.slice(0, 120)}!!*${fixture.link.slice(123)}`],
    ["no DEFLATE", `${BASE}#v1:____________`],
    ["no base64", `${BASE}#v1:!!!???`],
    ["no JSON", linkTo("hello")],
    ["no files", linkTo({ options: {} })],
    ["a file that is a number", linkTo({ files: { a: 1 } })],
    ["bad base64", linkTo({ files: { a: { base64: "*" } } })],
    ["options that are a list", linkTo({ files: {}, options: [] })],
  ])("as damaged, for %s", (_, link) => {
    expect(refusal(link)).toMatchObject({ reason: "damaged", message: expect.stringContaining("damaged") });
  });

  test("as newer", () => {
    expect(refusal(`${BASE}#v2:abc`)?.message).toContain("version 2");
  });

  test.each(["../a.js", "src/../../a.js", "/etc/a.js", "C:/a.js", "a\\b.js", "a\0.js", "src/"])(
    "for the path %j, by name",
    (path) => {
      expect(refusal(linkTo({ files: { [path]: "" } }))?.message).toContain(JSON.stringify(path));
    },
  );

  test("for paths that clash, by name", () => {
    expect(refusal(linkTo({ files: { "a/b/c": "", "a/b.js": "", "a/b": "" } }))?.message).toBe(
      '"a/b" cannot be both a file and a folder.',
    );
    expect(refusal(linkTo({ files: { "a.js": "", "./a.js": "" } }))?.message).toBe(
      'Two files are named "a.js".',
    );
  });

  test("for each limit, by name", () => {
    const many = Object.fromEntries(
      Array.from({ length: LIMITS.fileCount + 1 }, (_, index) => [`f${index}`, ""]),
    );
    expect(refusal(linkTo({ files: many }))?.message).toContain("20,000 files");
    expect(refusal(linkTo({ files: { "big.js": "a".repeat(LIMITS.fileBytes + 1) } }))?.message).toMatch(
      /big\.js.*20 MB/,
    );
    expect(refusal(linkTo(`{"files":{},"options":${"[".repeat(100_000)}`))?.message).toContain("64 levels");
    expect(refusal(linkTo(`{"files":{},"view":[${"{},".repeat(1_000_000)}0]}`))?.reason).toBe("limit");
    expect(refusalOf(() => encodeLink(BASE, { files: new Map([["a", noise(1_600_000)]]) }))?.message).toMatch(
      /2 MB.*zip/,
    );
  });

  test("while it inflates, not after", () => {
    // 8 GB in all, which no process could hold.
    const block = deflateRawSync(Buffer.alloc(8 * 1024 * 1024, " "), { finishFlush: constants.Z_FULL_FLUSH });
    const bomb = Buffer.concat(Array.from({ length: 1000 }, () => block));
    expect(refusal(`#v1:${bomb.toString("base64url")}`)?.message).toContain("100 MB");
  });

  test("or read, and never crashes a decoder, however it is mutated", () => {
    const links = fc.constantFrom(fixture.link, ...foreign.map(({ url }) => url));
    const reasons = new Set();
    const holds = fc.property(links, mutations, fc.boolean(), (link, edits, inPayload) => {
      const [, start = "", payload = ""] = /^(.*?(?:#v1:|#|shareable=))(.*)$/.exec(link)!;
      const mutated = inPayload
        ? start + Buffer.from(mutate(Buffer.from(payload, "base64"), edits)).toString("base64url")
        : Buffer.from(mutate(Buffer.from(link), edits)).toString("latin1");
      reasons.add(refusal(mutated)?.reason);
    });
    fc.assert(holds, { seed: 6, numRuns: 2000 });
    expect([...reasons]).toEqual(expect.arrayContaining(["cut", "damaged", "not-a-link", undefined]));
  });
});

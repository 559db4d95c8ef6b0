import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { toBytes } from "../../../core/files/decode.ts";
import { mutate, mutations, wellFormedProject } from "../testing/arbitrary-project.ts";
import { refusalOf } from "../testing/refusal-of.ts";
import { LIMITS } from "../limits.ts";
import { withOptionsFile } from "../options-file.ts";
import { finish } from "../slices.ts";
import { SMALL_PACKAGES } from "./incoming-files.ts";
import { readZip } from "./read-zip.ts";
import { folderName, writeZip } from "./write-zip.ts";

const read = (zip) => finish(readZip(zip));
const refusal = (zip) => refusalOf(() => read(zip));
const zipOf = (files: Record<string, any>, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([path, data]) => [path, typeof data === "string" ? strToU8(data) : data]),
      ),
      { level, mtime: "2020-01-01" },
    ),
  );
const asBytes = (files) => new Map([...files].map(([path, data]) => [path, toBytes(data)]));
const numbered = (count, name) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index), ""]));

/** Changes a field of every record in the central directory. */
function patched(zip: Buffer, patch: (record: Buffer) => void) {
  for (let at = zip.indexOf("PK\x01\x02"); at !== -1; at = zip.indexOf("PK\x01\x02", at + 1))
    patch(zip.subarray(at));
  return zip;
}

test("any project survives a zip, byte for byte, with its options", () => {
  const survives = fc.property(wellFormedProject, fc.string({ unit: "grapheme" }), (project, name) => {
    const { files, options, notes } = read(finish(writeZip(folderName(name), withOptionsFile(project))));
    expect(asBytes(files)).toEqual(asBytes(project.files));
    expect({ options, notes }).toEqual({ options: project.options, notes: [] });
  });
  fc.assert(survives, { seed: 6, numRuns: 150 });
});

test("another reader opens what is written, large files too", () => {
  const text = "export const a = 1;\n".repeat(20_000);
  const files = unzipSync(
    finish(
      writeZip(
        "app",
        new Map([
          ["é/a.js", text],
          ["empty", ""],
        ]),
      ),
    ),
  );
  expect(Object.keys(files)).toEqual(["app/é/a.js", "app/empty"]);
  expect(Buffer.from(files["app/é/a.js"]).toString() === text).toBe(true);
});

test("a wrapper, litter, backslashes, history and secrets are dealt with", () => {
  const { files, folder, notes } = read(
    zipOf({
      "app/": "",
      "app\\src\\index.js": "1",
      "app/.DS_Store": "",
      "__MACOSX/app/._index.js": "",
      "app/.git/HEAD": "",
      "app/.git/objects/a": "",
      "app/.env.local": "KEY=1",
      "app/.gitignore": "dist",
      "app/node_modules/tiny/index.js": "2",
    }),
  );
  expect(folder).toBe("app");
  expect([...files.keys()]).toEqual(["src/index.js", ".gitignore", "node_modules/tiny/index.js"]);
  expect(notes).toEqual([
    "Left out app/.git: it is version history.",
    "Left out app/.env.local: it may hold secrets.",
  ]);
});

test("src is no wrapper", () => {
  expect([...read(zipOf({ "./src/index.js": "" })).files.keys()]).toEqual(["src/index.js"]);
});

test("an installed node_modules and symbolic links are left out, and named", () => {
  const installed = numbered(SMALL_PACKAGES.files + 1, (index) => `node_modules/a/${index}.js`);
  const { files, notes } = read(
    zipOf({ "index.js": "", link: [strToU8("../x"), { os: 3, attrs: 0o120777 << 16 }], ...installed }, 0),
  );
  expect([...files.keys()]).toEqual(["index.js"]);
  expect(notes).toEqual([expect.stringContaining("node_modules"), 'Left out "link": it is a symbolic link.']);
});

test.each([
  ["CP437", "café", [0x63, 0x61, 0x66, 0x82]],
  ["Windows-1252", "café", [0x63, 0x61, 0x66, 0xe9]],
  ["Shift_JIS", "表示", [0x95, 0x5c, 0x8e, 0xa6]],
  ["GBK", "世界", [0xca, 0xc0, 0xbd, 0xe7]],
  ["IBM866", "мира", [0xac, 0xa8, 0xe0, 0xa0]],
])("a name in %s is read as the sources spell it", (encoding, name, bytes) => {
  const zip = patched(zipOf({ "index.js": `import "./${name}.js";`, "XXXX.js": "" }), (record) => {
    if (record.toString("latin1", 46, 50) === "XXXX") record.set(bytes, 46);
  });
  const { files, notes } = read(zip);
  expect([...files.keys()]).toEqual(["index.js", `${name}.js`]);
  expect(notes).toEqual([expect.stringContaining(encoding)]);
});

test("a name with macOS's separate accents is read as the sources spell it", () => {
  expect(
    read(zipOf({ "index.js": 'import "./caf\u00e9.js";', "cafe\u0301.js": "" })).files.has("caf\u00e9.js"),
  ).toBe(true);
});

test("bad archives are refused with their cause", () => {
  const zip = () => zipOf({ "a.js": "console.log(1);" }, 0);
  expect(refusal(Buffer.from("hello"))?.message).toContain("not a zip");
  expect(refusal(zip().subarray(0, -30))?.reason).toBe("cut");
  expect(refusal(zip().fill("2", 46, 47))?.message).toMatch(/"a\.js".*checksum/);
  expect(refusal(patched(zip(), (record) => record.writeUInt16LE(1, 8)))?.message).toContain("password");
  expect(refusal(patched(zip(), (record) => record.writeUInt16LE(14, 10)))?.message).toContain("method 14");
  expect(refusal(zipOf({ "..\\a.js": "" }))?.message).toBe('"../a.js" leads outside the project.');
  expect(refusal(zipOf({ a: "", "a\\b": "" }))?.message).toBe('"a" cannot be both a file and a folder.');
});

test("limits are checked before inflating, and a false size is found while inflating", () => {
  const declaring = (zip, size) => patched(zip, (record) => record.writeUInt32LE(size, 24));
  expect(refusal(declaring(zipOf({ big: "a" }), LIMITS.fileBytes + 1))?.message).toMatch(/"big".*20 MB/);
  expect(refusal(declaring(zipOf(numbered(6, String)), LIMITS.fileBytes))?.message).toContain("100 MB");
  expect(refusal(zipOf(numbered(LIMITS.fileCount + 1, String), 0))?.message).toContain("20,000 files");
  expect(refusal(declaring(zipOf({ bomb: new Uint8Array(8_000_000) }), 10))).toMatchObject({
    reason: "limit",
  });
});

test("a mutated archive is refused, or gives only contents that it held", () => {
  const contents = {
    "app/a.js": "console.log('a');".repeat(20),
    "app/é.js": "b",
    "app/glasspack.options.json": '{"version":1,"options":{}}',
  };
  const zip = zipOf(contents);
  const holds = fc.property(mutations, (edits) => {
    refusalOf(() => {
      for (const data of read(mutate(zip, edits)).files.values())
        expect(Object.values(contents)).toContain(data);
    });
  });
  fc.assert(holds, { seed: 6, numRuns: 2000 });
});

test("bytes may come before the first entry, and other tools' history and tokens are left out", () => {
  const zip = zipOf({ "a.js": "1", ".hg/store": "", "x/.svn/entries": "", ".yarnrc.yml": "npmAuthToken: x" });
  const { files, notes } = read(Buffer.concat([Buffer.from("#!/bin/sh\nexec unzip $0\n"), zip]));
  expect([...files]).toEqual([["a.js", "1"]]);
  expect(notes).toEqual([
    "Left out .hg: it is version history.",
    "Left out x/.svn: it is version history.",
    "Left out .yarnrc.yml: it may hold secrets.",
  ]);
});

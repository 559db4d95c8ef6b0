import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { ENVIRONMENT } from "../../core/testing/run.ts";
import { buildLibrary } from "../../tooling/build-library.ts";
import { temporaryFolder } from "../../tooling/temporary-folder.ts";
import withBundler from "../project/fixtures/bundler-v1.json";

// The command as it is published, in a folder that has no node_modules above it.
const installed = mkdtempSync(join(tmpdir(), "glasspack-"));
beforeAll(async () => {
  await buildLibrary(join(installed, "lib"));
  writeFileSync(join(installed, "package.json"), '{ "type": "module" }');
  mkdirSync(join(installed, "site"));
  writeFileSync(join(installed, "site/index.html"), "<head></head>");
});
afterAll(() => rmSync(installed, { recursive: true }));

function startNode(cwd, args) {
  const child = spawn(process.execPath, args, { cwd, env: ENVIRONMENT });
  onTestFinished(() => void child.kill());
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (part) => (output[name] += part));
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}
const start = (cwd, ...args) => startNode(cwd, [join(installed, "lib/cli.js"), ...args]);
const run = (cwd, ...args) => start(cwd, ...args).ended;
const printedBy = async (cwd, file) => (await startNode(cwd, [file]).ended).stdout;
const linkTo = (json) => `http://localhost/#v1:${deflateRawSync(JSON.stringify(json)).toString("base64url")}`;
const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

test("the built library loads, and imports nothing but its own files", async () => {
  const { glasspack } = await import(pathToFileURL(join(installed, "lib/index.js")).href);
  expect(glasspack).toBeTypeOf("function");
  const files = new Set(["./index.js"]);
  for (const file of files) {
    const code = readFileSync(join(installed, "lib", file), "utf8");
    for (const [, request] of code.matchAll(/^import\b.*"(.+)";$/gm)) files.add(request);
  }
  expect([...files].filter((file) => !file.startsWith("./"))).toEqual([]);
});

test("help and version succeed; a wrong command line gives 2, and failed work 1", async () => {
  const cwd = temporaryFolder();
  const cases = [
    [["--help"], 0, /serve \[dir\][^]*unpack <link> <dir>/],
    [["build", "--help"], 0, /--mode M[^]*--watch/],
    [["--version"], 0, version],
    [[], 2, /No command/],
    [["biuld"], 2, /no command "biuld"/],
    [["build", "--mode", "fast"], 2, /development, production or none/],
    [["build", "--out", "--watch"], 2, /--out needs a value/],
    [["serve", "--watch"], 2, /serve has no option --watch/],
    [["serve", "--port", "80a"], 2, /--port must be a number/],
    [["unpack", "link"], 2, /needs <dir>/],
    [["build", "missing"], 1, /no folder "missing"/],
    [["build"], 1, /NO_ENTRY/],
  ];
  const results = await Promise.all(cases.map(([args]) => run(cwd, ...args)));
  for (const [index, [args, code, message]] of cases.entries()) {
    const result = results[index];
    expect(result.code, args.join(" ")).toBe(code);
    expect(code === 0 ? result.stdout : result.stderr).toMatch(message);
  }
});

describe("build", () => {
  test("runs the config in the project's folder, and flags override it", async () => {
    const cwd = temporaryFolder({
      "app/webpack.config.js": `module.exports = {
        mode: "production",
        output: { path: require("path").resolve("public"), filename: "app.js" },
        plugins: [{ apply() { for (const n of [1, 2, 3]) console.log("plugin " + n); } }],
      };`,
      "app/src/index.ts": "const mode: string = process.env.NODE_ENV; console.log(mode);",
      "app/other.js": 'console.log("other", process.env.NODE_ENV);',
    });
    expect(await run(cwd, "build", "app")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/plugin 3\napp\/public\/app.js /),
    });
    expect(await printedBy(cwd, "app/public/app.js")).toBe("production\n");
    await run(cwd, "build", "app", "--mode", "development", "--out", "out", "--entry", "other.js");
    expect(await printedBy(cwd, "out/app.js")).toBe("other development\n");
  });

  test("shows an error with its place", async () => {
    const { code, stderr } = await run(
      temporaryFolder({ "index.js": '\nimport "./gret.js";', "greet.js": "" }),
      "build",
    );
    expect(code).toBe(1);
    expect(stderr).toMatch(/index.js:2:\d+ - error[^]*greet.js[^]*failed with 1 error/);
  });

  test("takes --entry for a file even where there is none", async () => {
    const { stderr } = await run(temporaryFolder({ "src/main.ts": "" }), "build", "--entry", "src/main.js");
    expect(stderr).toContain('Cannot find "./src/main.js". Did you mean "./src/main.ts"?');
  });

  test("reads the options file in any encoding, and fails on a broken one", async () => {
    const options = Buffer.from('\ufeff{ "version": 1, "options": { "define": { "A": "7" } } }', "utf16le");
    const cwd = temporaryFolder({ "index.js": "console.log(A);", "glasspack.options.json": options });
    await run(cwd, "build");
    expect(await printedBy(cwd, "dist/main.js")).toBe("7\n");
    writeFileSync(join(cwd, "glasspack.options.json"), "{");
    expect(await run(cwd, "build")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("not valid JSON"),
    });
  });

  const withLoader = (body) => ({
    "index.js": 'import "./bad.js!./a.txt";',
    "a.txt": "",
    "bad.js": `module.exports = function () { ${body} };`,
  });
  const withTap = (tap) => ({
    "index.js": "",
    "glasspack.config.js": `export default { plugins: [{ apply(compiler) { compiler.hooks.emit.${tap}; } }] };`,
  });
  test.each([
    ["a loader that loops", withLoader("for (;;);"), "bad.js"],
    ["a loader that never calls back", withLoader("this.async();"), "bad.js"],
    ["a loader that exits", withLoader("process.exit(0);"), "bad.js"],
    ["a plugin that loops", withTap('tapPromise("Spinner", async () => { for (;;) await 0; })'), "Spinner"],
    [
      "a plugin that never calls back",
      withTap('tapAsync("Sleeper", () => setInterval(() => {}, 50))'),
      "Sleeper",
    ],
    ["a config that loops", { "glasspack.config.js": "for (;;);" }, "glasspack.config.js"],
  ])("%s is named @slow", async (_what, files, name) => {
    const { code, stderr } = await run(temporaryFolder(files), "build", "--timeout", "0.5");
    expect(code).toBe(1);
    expect(stderr).toContain(name);
  });

  test("--watch follows edits, new files and a loader that hung @slow", async () => {
    const cwd = temporaryFolder({
      "index.js": 'import "./loader.js!./a.js";',
      "loader.js": "module.exports = () => { for (;;); };",
      "a.js": "",
    });
    const { output } = start(cwd, "build", "--watch", "--timeout", "1");
    const bundle = () =>
      existsSync(join(cwd, "dist/main.js")) ? readFileSync(join(cwd, "dist/main.js"), "utf8") : "";
    await eventually(() => output.stderr).toContain("USER_CODE_STUCK");
    writeFileSync(join(cwd, "loader.js"), "module.exports = (source) => `${source};\\n'loaded';`;");
    await eventually(bundle).toContain("'loaded'");

    // As editors save: a new file takes the old one's place.
    writeFileSync(join(cwd, "a.js~"), 'import "./later/b.js";');
    renameSync(join(cwd, "a.js~"), join(cwd, "a.js"));
    await eventually(() => output.stderr).toContain("./later/b.js");
    mkdirSync(join(cwd, "later"));
    writeFileSync(join(cwd, "later/b.js"), 'console.log("here at last");');
    await eventually(bundle).toContain("here at last");
  });
});

describe("share and unpack", () => {
  test("a folder survives byte for byte, with its options, and nothing is run", async () => {
    const files = {
      "app/main.js": "console.log('é')\r\n",
      "app/a b/日本.bin": Uint8Array.of(0, 255, 1),
      "app/glasspack.config.js": "throw 1;",
    };
    const cwd = temporaryFolder({ ...files, "app/.env": "KEY=1" });
    const shared = await run(
      cwd,
      "share",
      "app",
      "--base",
      "https://glasspack.test/play/",
      "--entry",
      "main.js",
    );
    expect(shared).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^https:\/\/glasspack.test\/play\/#v1:[\w-]+\n$/),
      stderr: "Left out, as private: .env\n",
    });

    const unpacking = start(cwd, "unpack", "-", "copy/app");
    unpacking.child.stdin.end(shared.stdout);
    expect(await unpacking.ended).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/a config \(glasspack.config.js\). Nothing was run/),
    });
    for (const [path, data] of Object.entries(files))
      expect(readFileSync(join(cwd, "copy", path))).toEqual(Buffer.from(data));

    rmSync(join(cwd, "copy/app/glasspack.config.js"));
    await run(cwd, "build", "copy/app");
    expect(await printedBy(cwd, "copy/app/dist/main.js")).toBe("é\n");
  });

  test("the bundler goes through a folder, and build says that it is not the one", async () => {
    const cwd = temporaryFolder();
    expect((await run(cwd, "unpack", withBundler.link, "app")).stderr).toContain(
      "Its bundler is Rollup 3.29.4",
    );
    const payload = (await run(cwd, "share", "app")).stdout.trim().split("#v1:")[1];
    expect(JSON.parse(inflateRawSync(Buffer.from(payload, "base64url")).toString())).toEqual(
      withBundler.content,
    );
    expect(await run(cwd, "build", "app")).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/Rollup 3.29.4, but this command builds with Glasspack/),
    });
  });

  test("share --bundler names the version that is installed, and refuses a range", async () => {
    const cwd = temporaryFolder({
      "index.js": "",
      ".gitignore": "node_modules",
      "node_modules/esbuild/package.json": '{ "version": "0.25.1" }',
    });
    const payload = (await run(cwd, "share", ".", "--bundler", "esbuild")).stdout.trim().split("#v1:")[1];
    expect(inflateRawSync(Buffer.from(payload, "base64url")).toString()).toContain(
      '"bundler":{"name":"esbuild","version":"0.25.1"}',
    );
    expect(await run(cwd, "share", ".", "--bundler", "rollup@^4")).toMatchObject({ code: 2, stdout: "" });
  });

  test("unpack writes nothing outside its folder, over a file, or by halves", async () => {
    const cwd = temporaryFolder({ "app/mine.js": "mine", "outside/kept": "" });
    symlinkSync("../outside", join(cwd, "app/linked"));
    symlinkSync("../outside/new", join(cwd, "app/dangling"));
    for (const [path, message] of [
      ["../outside/a.js", /leads outside/],
      ["mine.js", /"mine.js" already exists/],
      ["linked/a.js", /symbolic link/],
      ["dangling", /symbolic link/],
      [`new/${"x".repeat(300)}`, /Nothing was written/],
    ]) {
      const result = await run(
        cwd,
        "unpack",
        linkTo({ files: { "first/a.js": "", [path]: "theirs" } }),
        "app",
      );
      expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    }
    expect([readdirSync(join(cwd, "app")), readdirSync(join(cwd, "outside"))]).toEqual([
      ["dangling", "linked", "mine.js"],
      ["kept"],
    ]);
    expect(readFileSync(join(cwd, "app/mine.js"), "utf8")).toBe("mine");

    const { stderr } = await run(
      cwd,
      "unpack",
      linkTo({ files: { ".git/config": "", "index.js": 'import "./l.js!./a";' } }),
      "new",
    );
    expect(stderr).toMatch(/under .git[^]*loaders \(requested in index.js\)/);
    expect(readdirSync(join(cwd, "new"))).toEqual(["index.js"]);
  });
});

test("serve answers only to loopback names, and gives out only the site and the project", async () => {
  const cwd = temporaryFolder({ "app/index.js": "one", "app/.env": "KEY=1" });
  const { output } = start(cwd, "serve", "app", "--port", "0");
  await eventually(() => output.stdout).toContain("http://127.0.0.1:");
  const port = /:(\d+)\//.exec(output.stdout)[1];
  async function ask(path, headers = {}) {
    const [response] = await once(get({ host: "127.0.0.1", port, path, headers }), "response");
    return [response.statusCode, await text(response)];
  }

  expect(await ask("/", { host: `localhost:${port}` })).toEqual([
    200,
    expect.stringContaining('name="glasspack-folder"'),
  ]);
  writeFileSync(join(cwd, "app/index.js"), "two");
  const { files, notes } = JSON.parse((await ask("/folder.json"))[1]);
  expect([files, notes]).toEqual([{ "index.js": "two" }, ["Left out, as private: .env"]]);
  for (const headers of [{ host: "localhost.evil.test" }, { "sec-fetch-site": "cross-site" }]) {
    expect((await ask("/folder.json", headers))[0]).toBe(403);
  }
  for (const path of ["/.env", "/index.js", "/../package.json", "/%2e%2e%2fpackage.json", "/%00", "/%"]) {
    expect((await ask(path))[0], path).toBe(404);
  }
  expect(await run(cwd, "serve", "--port", port)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is in use"),
  });
});

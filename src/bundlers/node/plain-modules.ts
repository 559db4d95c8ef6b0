// Node's modules that need neither files nor the event loop. Most are Node's own code, as published on npm.

import assert from "assert/build/assert.js";
import events from "events/events.js";
import { gunzipSync, gzipSync, unzlibSync, zlibSync, deflateSync, inflateSync } from "fflate";
import inspection from "node-inspect-extracted";
import stream from "readable-stream/lib/ours/browser.js";
import stringDecoder from "string_decoder/lib/string_decoder.js";
import legacyUrl from "url/url.js";
import legacyUtil from "util/util.js";
import { PLAIN_MODULES as SMALL } from "../../../core/config/stand-ins/node-modules.ts";
import { buffer, Buffer } from "./buffer.ts";
import { crypto } from "./crypto.ts";
import { os } from "./process.ts";
import { vm } from "./vm.ts";

type Call = (...values: unknown[]) => unknown;

const { inspect, format, formatWithOptions, stripVTControlCharacters } = inspection;

function deprecate(original: Call, message: string, code?: string): Call {
  let hasWarned = false;
  function deprecated(this: unknown, ...values: unknown[]): unknown {
    if (!hasWarned) console.warn(`${code ? `[${code}] ` : ""}DeprecationWarning: ${message}`);
    hasWarned = true;
    return new.target ? Reflect.construct(original, values, new.target) : original.apply(this, values);
  }
  if (original.prototype) deprecated.prototype = original.prototype;
  return Object.setPrototypeOf(deprecated, original) as Call;
}

function isDeepStrictEqual(one: unknown, other: unknown): boolean {
  try {
    assert.deepStrictEqual(one, other);
    return true;
  } catch {
    return false;
  }
}

const util = {
  ...legacyUtil,
  TextDecoder,
  TextEncoder,
  inspect,
  format,
  formatWithOptions,
  stripVTControlCharacters,
  deprecate,
  isDeepStrictEqual,
  // Nothing here is a terminal.
  styleText: (_style: unknown, text: string): string => text,
};

/** It reads what zlib writes, and writes what zlib reads, though not byte for byte as zlib would. */
const zlib = Object.fromEntries(
  Object.entries({
    gzip: (bytes: Uint8Array) => gzipSync(bytes, { level: 9, mtime: 0 }),
    gunzip: gunzipSync,
    deflate: zlibSync,
    inflate: unzlibSync,
    deflateRaw: deflateSync,
    inflateRaw: inflateSync,
  }).flatMap(([name, convert]) => {
    const now = (data: string): Uint8Array => Buffer.from(convert(Buffer.from(data)));
    const later = (data: string, ...rest: unknown[]): void =>
      legacyUtil.callbackify(async () => now(data))(rest.at(-1) as Call);
    return [
      [name, later],
      [`${name}Sync`, now],
    ];
  }),
);

/** It keeps no context from one task to the next. */
class AsyncResource {
  runInAsyncScope(task: Call, self: unknown, ...values: unknown[]): unknown {
    return task.apply(self, values);
  }

  emitDestroy(): void {}
}

/** Every stream that there is to write to ends in the thread's console. */
function Console(): typeof console {
  return console;
}

const url = {
  ...legacyUrl,
  ...SMALL.url,
  format: (address: URL): string => (address instanceof URL ? address.href : legacyUrl.format(address)),
};

export const PLAIN_MODULES = {
  assert,
  "assert/strict": assert.strict,
  async_hooks: { AsyncResource },
  buffer,
  console: Object.assign(Object.create(console) as Console, { Console }),
  crypto,
  events,
  os,
  perf_hooks: { performance, PerformanceObserver },
  querystring: { ...SMALL.querystring, encode: SMALL.querystring.stringify, decode: SMALL.querystring.parse },
  stream,
  "stream/promises": stream.promises,
  string_decoder: stringDecoder,
  tty: SMALL.tty,
  url,
  util,
  "util/types": util.types,
  vm,
  zlib: { ...zlib, constants: { Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9 } },
};

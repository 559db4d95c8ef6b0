// What a bundler gives a program that no file declares.

const ASSETS =
  "png jpg jpeg gif webp avif ico bmp svg woff woff2 ttf otf eot mp3 mp4 ogg wav webm pdf txt".split(" ");

const BUNDLER = `
${ASSETS.map((extension) => `declare module "*.${extension}" { const url: string; export default url; }`).join("\n")}
${["raw", "url", "inline"].map((query) => `declare module "*?${query}" { const text: string; export default text; }`).join("\n")}
declare module "*.module.css" { const classes: { readonly [name: string]: string }; export default classes; }
declare module "*.css";
declare module "*?worker" { const worker: new (options?: { name?: string }) => Worker; export default worker; }

interface HotModule {
  /** What the last copy of this module left in dispose(). */
  readonly data: any;
  /** Takes updates of this module, or of those that it names, without a reload. */
  accept(requests?: string | readonly string[] | ((module: any) => void), callback?: (module: any) => void): void;
  /** Runs before this module is replaced. */
  dispose(callback: (data: any) => void): void;
  [name: string]: any;
}
interface ImportMetaEnv { MODE: string; DEV: boolean; PROD: boolean; SSR: boolean; BASE_URL: string; [name: string]: any; }
interface ImportMeta {
  readonly env: ImportMetaEnv;
  readonly hot?: HotModule;
  readonly webpackHot?: HotModule;
  glob<Module = any>(patterns: string | readonly string[], options: { eager: true; [name: string]: unknown }): Record<string, Module>;
  glob<Module = any>(patterns: string | readonly string[], options?: object): Record<string, () => Promise<Module>>;
}
`;

const NODE = `
declare var process: { env: { NODE_ENV: string; [name: string]: string | undefined }; [name: string]: any };
declare var module: { exports: any; hot?: HotModule; [name: string]: any };
declare var require: { (request: string): any; [name: string]: any };
`;

/** `defined` are the keys of the option `define`. Where Node's own types are installed, they say what CommonJS gives. */
export function environmentOf(defined: readonly string[], hasNodeTypes: boolean): string {
  const names = new Set(
    defined
      .map((key) => key.split(".")[0]!)
      .filter((name) => /^(?!(process|module|require|import)$)[\w$]+$/.test(name)),
  );
  return (
    BUNDLER + (hasNodeTypes ? "" : NODE) + [...names].map((name) => `declare var ${name}: any;\n`).join("")
  );
}

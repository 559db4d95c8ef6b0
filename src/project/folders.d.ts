/** "virtual:folder/examples/hello": the files of public/examples/hello. */
declare module "virtual:folder/*" {
  const files: ReadonlyMap<string, string | Uint8Array>;
  export default files;
}

/** "virtual:folders/examples/example.json": each folder of public/examples that holds an example.json. */
declare module "virtual:folders/*" {
  const folders: readonly {
    readonly slug: string;
    /** The text of the named file. */
    readonly manifest: string;
    readonly load: () => Promise<ReadonlyMap<string, string | Uint8Array>>;
  }[];
  export default folders;
}

import type { File } from "@babel/types";
import { currentConnection } from "../bundlers/glasspack/project-thread.ts";

/** The Babel AST of a module's code, as plain data. It rejects when the code cannot be parsed. */
export async function requestAst(code: string): Promise<File> {
  return (await currentConnection().call("parse", { code })) as unknown as File;
}

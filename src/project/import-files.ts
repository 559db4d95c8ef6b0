import { toFileData } from "./bytes.ts";
import { changeFiles } from "./store.ts";

export async function importDropped(transfer: DataTransfer): Promise<void> {
  for (const file of Array.from(transfer.files)) {
    changeFiles([[file.name, toFileData(new Uint8Array(await file.arrayBuffer()))]]);
  }
}

// Stands for an exported variable where it is assigned to, so that the file's copy of it changes too.
import { copiers } from "./keep-live.js";

export function watched(read, write) {
  return {
    get value() {
      return read();
    },
    set value(value) {
      write(value);
      for (const copy of copiers) copy();
    },
  };
}

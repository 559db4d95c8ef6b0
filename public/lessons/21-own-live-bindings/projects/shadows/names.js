export const name = "the import";

export function whose() {
  return typeof this;
}

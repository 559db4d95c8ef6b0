export function build(entry) {
  return { modules: [entry] };
}

// The arguments of a `new URL` whose request is computed. If the build found no such file, they stay as they are.
export function urlMatching(choices, request, base) {
  return Object.hasOwn(choices, request) ? choices[request]() : [request, base];
}

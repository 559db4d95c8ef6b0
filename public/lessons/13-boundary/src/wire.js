const ends = new Map();

export function listen(name, receive) {
  ends.set(name, receive);
}

// Like postMessage, it delivers a copy.
export function post(name, message) {
  ends.get(name)(structuredClone(message));
}

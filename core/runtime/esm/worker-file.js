// The file of each worker that may be started. It has a runtime of its own, and shares no module with this one.
const workerFiles = BUILD_DATA;

export function workerFile(id) {
  return workerFiles[id];
}

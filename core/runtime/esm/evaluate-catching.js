// Evaluation runs a module's imports, depth first, and then the rest of the module.
// A module that throws never runs again: it, and all that import it, throw the same error whenever they are asked for.
export function evaluate(entry) {
  const stack = [];
  const visit = (record, importer) => {
    probe("ask", record.id);
    if (record.started) probe("again", record.id);
    if (record.failure) throw record.failure.error;
    (record.importers ??= []).push(importer);
    // It has run, or it is further down the stack and this is a cycle. Either way its exports are there.
    if (record.started) return;
    probe("start", record.id);
    record.started = true;
    stack.push(record);
  };

  try {
    visit(entry);
    while (stack.length > 0) {
      const record = stack[stack.length - 1];
      if (record.imports.length > 0) {
        visit(record.imports.shift(), record);
      } else {
        probe("body", record.id);
        record.body.next();
        probe("finish", record.id);
        stack.pop();
      }
    }
  } catch (error) {
    for (const record of [...stack].reverse()) probe("throw", record.id);
    for (const record of stack) {
      if (!record || record.failure) continue;
      record.failure = { error };
      stack.push(...record.importers);
    }
    throw error;
  }
}

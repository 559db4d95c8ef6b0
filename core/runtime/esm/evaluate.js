// Evaluation runs a module's imports, depth first, and then the rest of the module.
export function evaluate(entry) {
  const stack = [];
  const visit = (record) => {
    // It has run, or it is further down the stack and this is a cycle. Either way its exports are there.
    if (record.started) return;
    record.started = true;
    stack.push(record);
  };

  visit(entry);
  while (stack.length > 0) {
    const record = stack[stack.length - 1];
    if (record.imports.length > 0) visit(record.imports.shift());
    else stack.pop().body.next();
  }
}

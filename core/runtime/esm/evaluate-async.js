// Evaluation with top-level await, in the order that the specification gives. A module that awaits holds up
// those that import it, but not its siblings. The modules of a cycle count as one, and its first is their `root`.
const stack = [];
let lastTicket = 0;

const awaits = (record) => "then" in record.linked;

export function evaluate(entry) {
  const depth = stack.length;
  try {
    visit(entry);
  } catch (error) {
    for (const record of stack.slice(depth).reverse()) probe("throw", record.id);
    for (const record of stack.splice(depth)) record.failure = { error };
    throw error;
  }
}

function visit(record) {
  probe("ask", record.id);
  if (record.started) probe("again", record.id);
  const failure = record.failure ?? record.root?.failure;
  if (failure) throw failure.error;
  if (record.started) return;

  probe("start", record.id);
  const position = stack.push(record) - 1;
  Object.assign(record, { started: true, lowest: position, waitingFor: 0, waiters: [], listeners: [] });
  for (const imported of record.imports) {
    visit(imported);
    if (!imported.root) record.lowest = Math.min(record.lowest, imported.lowest);
    const blocker = imported.root ?? imported;
    if (blocker.ticket) {
      record.waitingFor++;
      blocker.waiters.push(record);
    }
  }

  // A ticket marks it as unfinished, and gives its place among those that become ready together.
  if (record.waitingFor > 0 || awaits(record)) record.ticket = ++lastTicket;
  if (record.waitingFor === 0) run(record);
  else probe("wait", record.id);
  if (record.lowest === position) for (const member of stack.splice(position)) member.root = record;
}

function run(record) {
  probe("body", record.id);
  const result = record.body.next();
  probe(awaits(record) ? "wait" : "finish", record.id);
  if (awaits(record)) {
    result.then(
      () => resumeAfter(record),
      (error) => fail(record, error),
    );
  }
}

function resumeAfter(finished) {
  if (finished.failure) return;
  probe("finish", finished.id);
  const ready = [finished];
  for (const record of ready) {
    if (record !== finished && awaits(record)) continue;
    for (const waiter of record.waiters) {
      if (!waiter.failure && !waiter.root.failure && --waiter.waitingFor === 0) ready.push(waiter);
    }
  }

  succeed(ready.shift());
  for (const record of ready.sort((a, b) => a.ticket - b.ticket)) {
    try {
      if (record.failure) continue;
      run(record);
      if (!awaits(record)) succeed(record);
    } catch (error) {
      fail(record, error);
    }
  }
}

function succeed(record) {
  record.ticket = 0;
  for (const { resolve } of record.listeners) resolve();
}

function fail(record, error) {
  if (record.failure) return;
  probe("throw", record.id);
  record.failure = { error };
  for (const { reject } of record.listeners) reject(error);
  for (const waiter of record.waiters) fail(waiter, error);
}

import { produce } from "immer";

const before = { todos: [{ done: false }], user: { name: "Ada" } };
const after = produce(before, (draft) => void draft.todos.push({ done: true }));
console.log(after, before.todos.length, after.user === before.user);

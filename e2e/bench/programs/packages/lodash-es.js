import { chunk, cloneDeep, debounce, groupBy, sortBy } from "lodash-es";

const people = cloneDeep([
  { name: "b", age: 2 },
  { name: "a", age: 1 },
]);
debounce(() => console.log(chunk([1, 2, 3], 2), groupBy(people, "age"), sortBy(people, "name")), 1)();

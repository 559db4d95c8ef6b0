import _ from "lodash";

const people = _.cloneDeep([
  { name: "b", age: 2 },
  { name: "a", age: 1 },
]);
console.log(_.chunk([1, 2, 3], 2), _.groupBy(people, "age"), _(people).sortBy("name").map("age").value());

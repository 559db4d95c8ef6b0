// `t` dresses up a CommonJS value as a namespace, with the value as its default export. `mode` is a sum of flags:
// 1, the value is an id, so require it; 2, its properties are exports too; 4, leave it alone if it has
// `__esModule`; 8, leave it alone in any case.
import "./d.js";
import "./r.js";
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.t = function (value, mode) {
  if (mode & 1) value = __webpack_require__(value);
  var isObject = Object(value) === value;
  if (mode & 8 || (mode & 4 && isObject && value.__esModule)) return value;

  var namespace = Object.create(null);
  __webpack_require__.r(namespace);
  Object.defineProperty(namespace, "default", { enumerable: true, value: value });
  Object.keys(mode & 2 && isObject ? value : {}).forEach(function (name) {
    __webpack_require__.d(namespace, name, function () {
      return value[name];
    });
  });
  return namespace;
};

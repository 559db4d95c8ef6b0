// CommonJS can require an ES module.
const { PI } = require("./constants.js");

exports.double = (n) => n * 2;
exports.area = (radius) => PI * radius ** 2;

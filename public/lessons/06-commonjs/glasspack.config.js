export default {
  output: { runtime: "webpack4" },
};

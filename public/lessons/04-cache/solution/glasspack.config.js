export default {
  output: { runtime: "esm" },
};

export default {
  output: { runtime: "request-table" },
};

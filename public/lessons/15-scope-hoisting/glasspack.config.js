export default {
  mode: "production",
  optimization: {
    minimize: false,
    moduleIds: "named",
  },
};

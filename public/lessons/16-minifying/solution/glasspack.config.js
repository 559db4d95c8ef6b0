export default {
  mode: "production",
  optimization: { keepNames: true },
};

export default {
  output: { runtime: "id-map" },
};

export default {
  optimization: {
    splitChunks: { minSize: 0 },
  },
};

export default {
  optimization: {
    splitChunks: { minSize: 10000 },
  },
};

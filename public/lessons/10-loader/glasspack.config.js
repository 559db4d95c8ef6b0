export default {
  module: {
    rules: [
      {
        test: /\.list$/,
        use: [
          "./loaders/list.js",
          "./loaders/upper.js",
        ],
      },
    ],
  },
};

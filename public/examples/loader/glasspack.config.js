export default {
  module: {
    rules: [
      {
        test: /\.csv$/,
        use: [
          {
            loader: "./loaders/csv.js",
            options: { separator: "," },
          },
          "./loaders/no-comments.js",
        ],
      },
    ],
  },
};

export default {
  hot: true,
};

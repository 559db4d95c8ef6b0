// The way from this file to the top of the output folder, and output.publicPath, which replaces it if it is set.
export const outputPaths = BUILD_DATA;

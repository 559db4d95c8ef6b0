// The helpers that modules call. It holds only those that this bundle needs.
export const runtime = BUILD_DATA;

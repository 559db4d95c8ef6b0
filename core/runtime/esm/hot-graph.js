// Who imports each module. A hot update bubbles along these edges, and brings new ones.
export const hotGraph = BUILD_DATA;

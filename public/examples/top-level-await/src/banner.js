console.log(
  "banner.js does not wait for its sibling",
);

console.log("The program runs");

import(
  /* webpackChunkName: "extra" */ "./extra.js"
);

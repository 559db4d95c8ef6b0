const result =
  document.getElementById("result");

async function greet(language) {
  // A template takes in every file that can
  // match.
  const words = await import(
    `./locale/${language}.js`
  );
  result.textContent = words.hello;
  console.log(words.hello);
}

async function drawChart() {
  const { chart } = await import(
    /* webpackChunkName: "chart" */ "./chart.js"
  );
  result.textContent = chart([3, 8, 5, 12]);
}

document.getElementById("chart").onclick =
  drawChart;
document.getElementById("french").onclick =
  () => greet("fr");
greet("en");

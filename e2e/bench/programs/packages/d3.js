import * as d3 from "d3";

const values = [3, 1, 4, 1, 5];
const x = d3.scaleLinear([0, values.length - 1], [0, 100]);
const y = d3.scaleLinear(d3.extent(values), [50, 0]).nice();
const svg = d3.select("main").append("svg");
svg.append("path").attr("d", d3.line((_, index) => x(index), y).curve(d3.curveMonotoneX)(values));
svg.append("g").call(d3.axisLeft(y).ticks(2));
console.log(document.body.innerHTML);

// A chunk's file pushes its ids and its modules onto the global array `webpackJsonp`. This takes in those that
// came before the runtime, and replaces `push` so as to hear of the rest.
import { installedChunks } from "./installed-chunks.js";

function webpackJsonpCallback(data) {
  Object.assign(modules, data[1]);
  data[0].forEach(function (chunkId) {
    installedChunks[chunkId] = 0;
  });
}

var jsonpArray = (globalThis["webpackJsonp"] = globalThis["webpackJsonp"] || []);
// Another entry on the page may be listening already.
var parentJsonpFunction = jsonpArray.push.bind(jsonpArray);
jsonpArray.forEach(webpackJsonpCallback);
jsonpArray.push = function (data) {
  webpackJsonpCallback(data);
  return parentJsonpFunction(data);
};

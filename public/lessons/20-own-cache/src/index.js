import "./ada.js";
import "./bob.js";

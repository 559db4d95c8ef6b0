import "./name.js";
import "./fr/hello.js";

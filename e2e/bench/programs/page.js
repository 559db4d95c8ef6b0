// Loaded before each program, and never bundled: enough of a page for the libraries that draw in one.
import { parseHTML } from "linkedom";

const { window, document, Element, SVGElement, Event } = parseHTML("<html><body><main></main></body></html>");
Object.assign(globalThis, { window, document, Element, SVGElement, Event, navigator: { userAgent: "" } });

// Prints as JSON what pdf.js, the viewer of Firefox, gets from a PDF: node pdfjs.js FILE.pdf [PHRASE]...

import { readFileSync } from "node:fs";

// Nothing is drawn, but the library and its viewer look for these as they load.
globalThis.DOMMatrix = class {};
globalThis.window = Object.assign(new EventTarget(), { requestAnimationFrame() {} });
const element = { style: {} };
globalThis.document = { documentElement: element, createElement: () => element };
const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
const { EventBus, PDFFindController } = await import("pdfjs-dist/legacy/web/pdf_viewer.mjs");

async function read(page) {
  const { items } = await page.getTextContent();
  return {
    text: items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join(""),
    tree: await page.getStructTree(),
    annotations: await page.getAnnotations(),
  };
}

// The viewer's own search, which joins hyphenated words and folds ligatures.
function count(pdf, query) {
  const eventBus = new EventBus();
  const finder = new PDFFindController({ eventBus, linkService: { page: 1, pagesCount: pdf.numPages }, delay: 0 });
  finder.setDocument(pdf);
  eventBus.dispatch("find", { type: "again", query, highlightAll: true });
  return new Promise((resolve) => {
    const timer = setInterval(() => {
      if (finder.pageMatches.filter(Boolean).length < pdf.numPages) return;
      clearInterval(timer);
      resolve(finder.pageMatches.flat().length);
    }, 5);
  });
}

const [file, ...phrases] = process.argv.slice(2);
const pdf = await pdfjs.getDocument({ data: new Uint8Array(readFileSync(file)), verbosity: 0 }).promise;
const result = { pages: [], outline: await pdf.getOutline(), found: [] };
for (let number = 1; number <= pdf.numPages; number++) result.pages.push(await read(await pdf.getPage(number)));
for (const phrase of phrases) result.found.push(await count(pdf, phrase));
console.log(JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));

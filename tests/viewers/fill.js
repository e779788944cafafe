// Fills in a form as Firefox's viewer does: node fill.js IN.pdf OUT.pdf '{"NAME": VALUE}'

import { readFileSync, writeFileSync } from "node:fs";

globalThis.DOMMatrix = class {};
const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");

const [input, output, json] = process.argv.slice(2);
const values = JSON.parse(json);
const pdf = await pdfjs.getDocument({ data: new Uint8Array(readFileSync(input)), verbosity: 0 }).promise;
for (const widget of await (await pdf.getPage(1)).getAnnotations()) {
  if (!(widget.fieldName in values)) continue;
  const value = values[widget.fieldName];
  pdf.annotationStorage.setValue(widget.id, { value: widget.radioButton ? widget.buttonValue === value : value });
}
writeFileSync(output, await pdf.saveDocument());

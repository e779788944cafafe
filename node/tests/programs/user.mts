// A user's program. The test of the package type-checks it as an ES module and as CommonJS.

import { build, DocumentError, Engine } from "reglet";
import type { Block, Document, Output, Style } from "reglet";

const style: Style = { extends: "report", page: { margin: "20mm" } };
const document: Document = { version: 1, style, body: [{ type: "heading", level: 1, content: ["Hi"] }] };

export async function make(signal?: AbortSignal): Promise<string> {
  try {
    const output: Output = await new Engine({ systemFonts: false }).build(document, { style, signal });
    return output.pdf.toString("base64");
  } catch (error) {
    return error instanceof DocumentError ? error.diagnostics.map((it) => it.code).join() : "";
  }
}

export const wrong: Block[] = [
  // @ts-expect-error There is no such kind.
  { type: "paragraf" },
  // @ts-expect-error A heading needs a level.
  { type: "heading", content: "Hi" },
  // @ts-expect-error The key is another kind's.
  { type: "paragraph", level: 1 },
  // @ts-expect-error A picture needs a description, unless it is decorative.
  { type: "paragraph", content: [{ type: "image", src: "a.png" }] },
  // @ts-expect-error A cell is no number.
  { type: "table", body: [[1]] },
];

export const refused = () => [
  // @ts-expect-error A document needs a version.
  build({ body: "Hi" }),
  // @ts-expect-error There is no such option.
  build("Hi", { font_size: "12pt" }),
  // @ts-expect-error There is no such standard.
  build("Hi", { standards: ["ua-3"] }),
  // @ts-expect-error There is no such key.
  build("Hi", { style: { page: { papr: "a4" } } }),
];

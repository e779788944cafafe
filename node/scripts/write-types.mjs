// Writes the types of documents and styles. Run `cargo build` first.

import { writeFileSync } from "node:fs";

import { generatedFiles } from "./schema-types.mjs";

for (const { file, text } of generatedFiles()) writeFileSync(file, text);

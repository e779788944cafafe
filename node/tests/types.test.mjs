import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { generatedFiles } from "../scripts/schema-types.mjs";

test("the generated types are those of the schemas", () => {
  for (const { file, text } of generatedFiles()) {
    assert(readFileSync(file, "utf8") === text, `${file} is out of date; run \`npm run types\` in node/`);
  }
});

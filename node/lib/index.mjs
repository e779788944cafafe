// Both kinds of module share one copy of the package, so that `instanceof` holds between them.

import { createRequire } from "node:module";

// With `export *`, Node 20 would end the process when the addon does not load, even if the error is caught.
/** @type {typeof import("../types/index.cjs")} */
const reglet = createRequire(import.meta.url)("./index.cjs");

export const { build, Engine, licenses, version } = reglet;
export const { RegletError, DocumentError, OptionsError, FontError, BuildTimeoutError } = reglet;

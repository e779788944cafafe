"use strict";

const { addon } = require("./addon.cjs");
const { Engine } = require("./engine.cjs");
const { BuildTimeoutError, DocumentError, FontError, OptionsError, RegletError } = require("./results.cjs");

const shared = new Engine();

/**
 * The annotation makes `tsc` hold the code to the types that users get.
 * @type {typeof import("../types/index.cjs")}
 */
const reglet = {
  build: (source, options) => shared.build(source, options),
  Engine,
  licenses: () => addon.licenses(),
  version: addon.version(),
  RegletError,
  DocumentError,
  OptionsError,
  FontError,
  BuildTimeoutError,
};

module.exports = reglet;

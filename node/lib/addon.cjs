// Loads the native half, whose source is in src/.
"use strict";

const { existsSync, readdirSync } = require("node:fs");
const { join, parse } = require("node:path");

/**
 * @typedef {{ name: string, data: Uint8Array }} File
 * @typedef {{ name: string, toml?: Uint8Array, json?: Uint8Array }} StyleRequest
 * @typedef {{ source: Uint8Array, style: StyleRequest }} Request With the options that need no more work.
 * @typedef {{ pdf: Buffer<ArrayBuffer>, report: string }} Built
 * @typedef {{ kind: string, message: string, diagnostics: string }} Failure
 * @typedef {{ apply(): void }} Brake
 * @typedef {{ build(request: Request, brake: Brake): Promise<Built | Failure> }} NativeEngine
 *
 * @typedef {object} Addon
 * @property {() => string} version
 * @property {() => string} licenses
 * @property {new () => Brake} Brake
 * @property {(fontDirs: string[], fonts: Uint8Array[], systemFonts: boolean, patterns: File[]) =>
 *   NativeEngine | Failure} loadEngine
 */

const FOLDER = join(__dirname, "..", "addon");
const PLATFORM = `${process.platform}-${process.arch}`;
const REMEDY = "Make a package on this platform, with `npm pack` in the folder node/ of Reglet's source.";

/** @returns {Addon} */
function load() {
  const platforms = existsSync(FOLDER) ? readdirSync(FOLDER).map((file) => parse(file).name) : [];
  if (!platforms.includes(PLATFORM)) {
    const held = platforms.length > 0 ? `was built for ${platforms.join(" and ")}` : "has no addon";
    throw new Error(`This copy of reglet ${held}, and cannot run on ${PLATFORM}. ${REMEDY}`);
  }
  try {
    return require(join(FOLDER, `${PLATFORM}.node`));
  } catch (cause) {
    const message = `The addon of reglet does not load; it may have been built for another C library. ${REMEDY}`;
    throw new Error(message, { cause });
  }
}

exports.addon = load();

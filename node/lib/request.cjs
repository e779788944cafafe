// Turns the arguments of `build` into the request that the addon takes.
"use strict";

const { readFile } = require("node:fs/promises");
const { dirname } = require("node:path");
const { types } = require("node:util");

const { OptionsError } = require("./results.cjs");
const values = require("./values.cjs");

/**
 * @import { Request, StyleRequest } from "./addon.cjs"
 * @import { Check } from "./values.cjs"
 * @import { BuildOptions } from "../types/index.cjs"
 * @typedef {StyleRequest | { path: string }} GivenStyle
 */

const { boolean, string } = values;
const count = values.wholeNumber(Number.MAX_SAFE_INTEGER);
/** The last second of the year 9999, which also catches milliseconds given for seconds. */
const seconds = values.wholeNumber(253_402_300_799);
/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** So many levels take a stack of 256 MiB. Overflowing the stack would end the process. */
const DEEPEST = 4096;

/** @satisfies {Record<keyof BuildOptions, Check<unknown>>} */
const OPTIONS = {
  format: string,
  name: string,
  standards: (value, name) => (typeof value === "string" ? value.split(",") : values.list(string)(value, name)),
  style,
  paper: string,
  margin: string,
  fontSize: string,
  tags: string,
  title: string,
  lang: string,
  resources: values.files,
  root: values.path,
  forms: boolean,
  wholePage: boolean,
  baseUrl: (value, name) => (values.isUrl(value) ? value.href : string(value, name)),
  strict: boolean,
  limits,
  timestamp: (value, name) => seconds(types.isDate(value) ? Math.floor(value.getTime() / 1000) : value, name),
  threads: values.wholeNumber(65_535),
  timeout: (value, name) =>
    typeof value === "number" && value >= 0 && value <= LONGEST_TIMEOUT
      ? value
      : values.refuse(value, name, `a number of milliseconds from 0 to ${LONGEST_TIMEOUT}`),
  signal: (value, name) => (value instanceof AbortSignal ? value : values.refuse(value, name, "an AbortSignal")),
};

/**
 * @param {unknown} value
 * @param {string} name
 */
function limits(value, name) {
  const all = values.named(count)(value, name).map(([name, value]) => ({ name, value }));
  if (all.some((limit) => limit.name === "nesting-depth" && limit.value > DEEPEST)) {
    throw new OptionsError(`the limit \`nesting-depth\` can be at most ${DEEPEST}`);
  }
  return all;
}

/**
 * @param {unknown} value
 * @param {string} name
 * @returns {GivenStyle}
 */
function style(value, name) {
  if (typeof value === "string" && /^\w+$/.test(value)) return { name: value };
  if (typeof value === "string" || values.isUrl(value)) return { path: values.path(value, name) };
  if (values.isBytes(value)) return { name, toml: values.bytes(value, name) };
  if (values.isObject(value)) return { name, json: values.json(value, "the style") };
  return values.refuse(value, name, "a name, a path, a file: URL, bytes or an object");
}

/**
 * Only a URL names a file: no string or parsed JSON that a server passes on can become one.
 * @param {unknown} value
 * @returns {{ source: Uint8Array | string, format?: string, name?: string, root?: string }} The content or its
 *   path, and the defaults that follow from it.
 */
function source(value) {
  const name = "the source";
  // The byte order mark overrules an encoding that HTML declares.
  if (typeof value === "string") return { source: Buffer.from(value[0] === "\ufeff" ? value : `\ufeff${value}`) };
  if (values.isBytes(value)) return { source: values.bytes(value, name) };
  if (values.isObject(value)) return { source: values.json(value, "the document"), format: "json" };
  if (!values.isUrl(value)) return values.refuse(value, name, "a string, bytes, a document or a file: URL");
  const path = values.path(value, name);
  return { source: path, name: path, root: dirname(path) };
}

/**
 * Checks the arguments, and reads no file yet.
 * @param {unknown} givenSource
 * @param {unknown} givenOptions
 */
function check(givenSource, givenOptions) {
  return { ...source(givenSource), ...values.options(givenOptions, OPTIONS) };
}

/**
 * @param {GivenStyle} style
 * @param {AbortSignal} signal
 * @returns {Promise<StyleRequest>}
 */
async function readStyle(style, signal) {
  if (!("path" in style)) return style;
  const toml = await readFile(style.path, { signal }).catch((cause) => {
    throw new OptionsError(`cannot read the style: ${cause.message}`, { cause });
  });
  return { name: style.path, toml };
}

/**
 * Reads the files that the arguments name.
 * @param {ReturnType<typeof check>} checked
 * @param {AbortSignal} signal
 * @returns {Promise<Request>}
 */
async function read({ source, style = { name: "default" }, ...rest }, signal) {
  return {
    ...rest,
    source: typeof source === "string" ? await readFile(source, { signal }) : source,
    style: await readStyle(style, signal),
  };
}

module.exports = { check, read };

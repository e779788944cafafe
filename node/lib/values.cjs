// Checks of JavaScript's values. Each gives the value in the form that the addon takes, or throws a TypeError.
"use strict";

const { resolve } = require("node:path");
const { fileURLToPath } = require("node:url");
const { types } = require("node:util");

/**
 * @template T
 * @typedef {(value: unknown, name: string) => T} Check
 */

/** @param {unknown} value */
const classOf = (value) => Object.prototype.toString.call(value).slice("[object ".length, -1);

/**
 * @param {unknown} value
 * @param {string} name
 * @param {string} wanted
 * @returns {never}
 */
function refuse(value, name, wanted) {
  const kind = typeof value === "object" ? `an instance of ${classOf(value)}` : `a ${typeof value}`;
  const found = typeof value === "number" || value === null || value === undefined ? value : kind;
  throw new TypeError(`${name} must be ${wanted}, not ${found}`);
}

/**
 * These tests avoid `instanceof`, which fails for values from another realm, such as a test runner's.
 * @type {(value: unknown) => value is Record<string, unknown>}
 */
const isObject = (value) => classOf(value) === "Object";
/** @type {(value: unknown) => value is URL} */
const isUrl = (value) => classOf(value) === "URL";
/** @type {(value: unknown) => value is ArrayBufferLike | ArrayBufferView} */
const isBytes = (value) => ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);

/** @type {Check<string>} */
const string = (value, name) => (typeof value === "string" ? value : refuse(value, name, "a string"));

/** @type {Check<boolean>} */
const boolean = (value, name) => (typeof value === "boolean" ? value : refuse(value, name, "true or false"));

/** @type {(most: number) => Check<number>} */
const wholeNumber = (most) => (value, name) =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most
    ? value
    : refuse(value, name, `a whole number from 0 to ${most}`);

/** @type {Check<Uint8Array>} */
function bytes(value, name) {
  if (!isBytes(value)) refuse(value, name, "bytes, such as a Buffer");
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value);
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/**
 * Absolute, since the working folder may change while a build waits.
 * @type {Check<string>}
 */
function path(value, name) {
  if (isUrl(value) && value.protocol === "file:") return fileURLToPath(value.href);
  if (isUrl(value)) throw new TypeError(`${name} must be a file: URL, not one of ${value.protocol}`);
  if (value === "") throw new TypeError(`${name} must not be empty`);
  return typeof value === "string" ? resolve(value) : refuse(value, name, "a path or a file: URL");
}

/** @type {<T>(check: Check<T>) => Check<T[]>} */
const list = (check) => (value, name) =>
  Array.isArray(value)
    ? Array.from(value, (item, index) => check(item, `${name}[${index}]`))
    : refuse(value, name, "an array");

/** @type {<T>(check: Check<T>) => Check<[string, T][]>} */
const named = (check) => (value, name) => {
  if (!types.isMap(value) && !isObject(value)) refuse(value, name, "an object or a Map");
  const entries = types.isMap(value) ? [...value] : Object.entries(value);
  return entries.map(([key, item]) => [string(key, `a key of ${name}`), check(item, `${name}["${key}"]`)]);
};

/** @type {Check<import("./addon.cjs").File[]>} */
const files = (value, name) => named(bytes)(value, name).map(([name, data]) => ({ name, data }));

/** @param {unknown} value */
function fitsJson(value) {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value === "object") return value === null || Array.isArray(value) || isObject(value);
  return typeof value === "string" || typeof value === "boolean" || value === undefined;
}

/**
 * Refuses what `JSON.stringify` would drop or empty in silence, such as NaN, a Map or a promise.
 * @type {Check<Uint8Array>}
 */
function json(value, name) {
  /** @type {(key: string, item: unknown) => unknown} */
  const check = (key, item) => (fitsJson(item) ? item : refuse(item, `"${key}" in ${name}`, "a JSON value"));
  return Buffer.from(JSON.stringify(value, check));
}

/**
 * An option that is `undefined` counts as left out.
 * @template {Record<string, Check<unknown>>} Checks
 * @param {unknown} given
 * @param {Checks} checks
 * @returns {{ [Name in keyof Checks]?: ReturnType<Checks[Name]> }}
 */
function options(given, checks) {
  if (!isObject(given)) refuse(given, "the options", "an object");
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(checks, name));
  if (unknown !== undefined) {
    throw new TypeError(`there is no option \`${unknown}\`; use one of: ${Object.keys(checks).join(", ")}`);
  }
  const present = Object.entries(checks).filter(([name]) => given[name] !== undefined);
  const checked = present.map(([name, check]) => [name, check(given[name], name)]);
  return Object.fromEntries(checked);
}

module.exports = {
  boolean,
  bytes,
  files,
  isBytes,
  isObject,
  isUrl,
  json,
  list,
  named,
  options,
  path,
  refuse,
  string,
  wholeNumber,
};

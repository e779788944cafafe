// Turns Reglet's JSON Schemas into TypeScript. General generators lose the `if`/`then` that tells nodes apart.

import { command } from "./command.mjs";

/**
 * @typedef {object} Schema
 * @property {string} [$ref]
 * @property {Record<string, Schema>} [$defs]
 * @property {string} [description]
 * @property {string | string[]} [type]
 * @property {unknown} [const]
 * @property {unknown[]} [enum]
 * @property {Schema[]} [anyOf]
 * @property {Schema[]} [oneOf]
 * @property {Schema[]} [allOf]
 * @property {Schema} [then]
 * @property {Schema} [items]
 * @property {Record<string, Schema | true>} [properties]
 * @property {Schema | boolean} [additionalProperties]
 * @property {string[]} [required]
 */

const TRANSLATED = "$ref description type const enum anyOf oneOf allOf items properties additionalProperties required";
const BEYOND_TYPES = "$schema $defs title default format minimum maximum minLength maxLength pattern";
const KNOWN = new Set(`${TRANSLATED} ${BEYOND_TYPES}`.split(" "));

/** @param {string} text */
const indent = (text) => text.replaceAll(/^(?=.)/gm, "  ");

/** @param {Schema | true} schema */
function comment(schema) {
  const text = schema === true ? "" : (schema.description ?? "");
  return text && `/** ${text.replaceAll("*/", "*\\/").replaceAll(/\s+/g, " ")} */\n`;
}

/**
 * An object that meets two schemas.
 * @param {Schema} base
 * @param {Schema} more
 * @returns {Schema}
 */
function merge(base, more) {
  const properties = { ...base.properties };
  for (const [key, schema] of Object.entries(more.properties ?? {})) {
    properties[key] = Object.assign({}, properties[key], schema);
  }
  return { type: "object", properties, required: [...(base.required ?? []), ...(more.required ?? [])] };
}

/**
 * The plain objects of which a value must be one, if it is to meet both `base` and `schema`.
 * @param {Schema} base
 * @param {Schema} schema
 * @returns {Schema[]}
 */
function variants(base, schema) {
  const { allOf = [], anyOf } = schema;
  const cases = allOf.flatMap((part) => part.then ?? []);
  const own = merge(base, schema);
  const choices = cases.length > 0 ? cases : anyOf;
  const chosen = choices?.flatMap((choice) => variants(own, choice)) ?? [own];
  const demands = allOf.filter((part) => !part.then);
  return demands.reduce((all, demand) => all.flatMap((one) => variants(one, demand)), chosen);
}

/** @param {Schema} schema */
function object({ properties, required = [], additionalProperties = true }) {
  if (!properties) {
    return `{ [key: string]: ${additionalProperties === false ? "never" : type(additionalProperties)} }`;
  }
  const members = Object.entries(properties).map(([key, schema]) => {
    const name = /^\w+$/.test(key) ? key : JSON.stringify(key);
    // `JSON.stringify` leaves out what is undefined.
    const value = required.includes(key) ? `: ${type(schema)}` : `?: ${type(schema)} | undefined`;
    return `${comment(schema)}${name}${value};`;
  });
  return `{\n${indent(members.join("\n"))}\n}`;
}

/**
 * @param {string} name
 * @param {Schema} schema
 */
function basic(name, schema) {
  if (name === "object") return object(schema);
  if (name === "array") return `ReadonlyArray<${type(schema.items ?? true)}>`;
  return name === "integer" ? "number" : name;
}

/**
 * @param {Schema | true} schema
 * @returns {string}
 */
function type(schema) {
  if (schema === true) return "unknown";
  const unknown = Object.keys(schema).find((keyword) => !KNOWN.has(keyword));
  if (unknown) throw new Error(`the schema has the keyword \`${unknown}\`, which has no translation`);
  if (schema.$ref) return schema.$ref.replace("#/$defs/", "");
  if ("const" in schema) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  const choices = schema.allOf ? variants({}, schema) : (schema.anyOf ?? schema.oneOf);
  const names = [schema.type ?? "unknown"].flat();
  return (choices?.map(type) ?? names.map((name) => basic(name, schema))).join(" | ");
}

/**
 * @param {string} root The name of the whole schema's type.
 * @param {Schema} schema
 */
function declarations(root, schema) {
  const all = Object.entries({ [root]: schema, ...schema.$defs });
  return all.map(([name, it]) => `${comment(it)}export type ${name} = ${type(it)};\n`).join("\n");
}

/** Each file of generated types, with the text that it should have. */
export function generatedFiles() {
  return ["Document", "Style"].map((root) => {
    const kind = root.toLowerCase();
    const header = `// Generated from \`reglet schema ${kind}\` by \`npm run types\`. Do not edit.\n\n`;
    const text = header + declarations(root, JSON.parse(command("schema", kind)));
    return { file: new URL(`../types/${kind}.d.cts`, import.meta.url), text };
  });
}

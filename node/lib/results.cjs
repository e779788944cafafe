// What a build gives or throws.
"use strict";

/**
 * @import { Built, Failure } from "./addon.cjs"
 * @import * as Declared from "../types/index.cjs"
 * @typedef {Pick<Declared.Diagnostic, "file" | "line" | "column" | "path">} Place
 * @typedef {Pick<Declared.Diagnostic, "severity" | "code" | "message" | "help"> & { location: Place }} Found
 */

class Diagnostic {
  /** @param {Found} found */
  constructor({ severity, code, message, help, location }) {
    this.severity = severity;
    this.code = code;
    this.message = message;
    this.help = help;
    this.file = location.file;
    this.line = location.line;
    this.column = location.column;
    this.path = location.path;
  }

  toString() {
    const place = [this.file ?? "document", this.line, this.column].filter(Boolean).join(":");
    const path = this.path ? ` at ${this.path}` : "";
    return `${place}${path}: ${this.severity}[${this.code}]: ${this.message}; ${this.help}`;
  }
}

class RegletError extends Error {
  /**
   * @param {string} message
   * @param {{ cause?: unknown, diagnostics?: Declared.Diagnostic[] }} [options]
   */
  constructor(message, options) {
    super(message, options);
    this.name = "RegletError";
    this.diagnostics = options?.diagnostics ?? [];
  }
}

class DocumentError extends RegletError {
  name = /** @type {const} */ ("DocumentError");
}

class OptionsError extends RegletError {
  name = /** @type {const} */ ("OptionsError");
}

class FontError extends RegletError {
  name = /** @type {const} */ ("FontError");
}

class BuildTimeoutError extends RegletError {
  name = /** @type {const} */ ("BuildTimeoutError");
}

/** @type {Record<string, typeof RegletError>} */
const KINDS = { document: DocumentError, options: OptionsError, font: FontError };

/** @param {Found[]} all */
const toDiagnostics = (all) => all.map((found) => new Diagnostic(found));

/** @param {Failure} failure */
function toError({ kind, message, diagnostics }) {
  return new (KINDS[kind] ?? RegletError)(message, { diagnostics: toDiagnostics(JSON.parse(diagnostics)) });
}

/**
 * @param {Built} built
 * @returns {Declared.Output}
 */
function toOutput({ pdf, report }) {
  const { diagnostics, pages, idPages } = JSON.parse(report);
  return { pdf, diagnostics: toDiagnostics(diagnostics), pages, idPages };
}

module.exports = { RegletError, DocumentError, OptionsError, FontError, BuildTimeoutError, toError, toOutput };

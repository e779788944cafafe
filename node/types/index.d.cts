/// <reference types="node" />

import type { Document } from "./document.cjs";
import type { Style } from "./style.cjs";

export type { Block, Blocks, Cell, Document, Inline, Inlines, Item, Metadata } from "./document.cjs";
export type { Style } from "./style.cjs";

export type Bytes = ArrayBuffer | ArrayBufferView;

/** Markdown, HTML or JSON as text or bytes, a document, or a `file:` URL. A string is never a path. */
export type Source = string | Bytes | Document | URL;

export type Format = "markdown" | "html" | "json" | "pandoc" | "epub";

export type Standard = "ua-1" | "ua-2" | "wtpdf" | "a-2a" | "a-3a" | "a-4" | "a-4f";

/** Values by name, in a plain object or a `Map`. */
export type Named<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

export interface BuildOptions {
  /** By default from `name` and the content. An HTML fragment needs it. */
  format?: Format | undefined;
  /** The input's name in diagnostics. By default a file's path. */
  name?: string | undefined;
  /** A list, or names separated by commas. By default `ua-1`. */
  standards?: Standard | `${Standard},${string}` | readonly Standard[] | undefined;
  /** `default`, `report` or `book`; a style file's path or URL; its content as bytes; or its keys. */
  style?: string | URL | Bytes | Style | undefined;
  /** A name such as `a4` or `letter`, or `150mm x 230mm`. */
  paper?: string | undefined;
  /** All four margins, such as `20mm`. */
  margin?: string | undefined;
  /** The size of the text, such as `12pt`. */
  fontSize?: string | undefined;
  /** The names of tags: `latex`, `latex-2026`, `standard`, or a set of the style's own. */
  tags?: string | undefined;
  /** The title, in place of the document's own. */
  title?: string | undefined;
  /** The language as a BCP 47 tag, in place of the document's own. */
  lang?: string | undefined;
  /** Pictures, style sheets and attachments, by the path that the document gives them. */
  resources?: Named<Bytes> | undefined;
  /** A folder for what is not in `resources`. By default a file's own folder; other sources reach no file. */
  root?: string | URL | undefined;
  /** Makes the form controls of an HTML page fields that can be filled in. */
  forms?: boolean | undefined;
  /** Reads all of an HTML page, and not only its main content. */
  wholePage?: boolean | undefined;
  /** The web address that relative links start from. */
  baseUrl?: string | URL | undefined;
  /** Makes every warning an error. */
  strict?: boolean | undefined;
  /** Bounds on the work, named as in diagnostics: `{ "input-bytes": 1_000_000 }`. */
  limits?: Named<number> | undefined;
  /** The file's date, unless the document has one: a `Date`, or seconds since 1970. */
  timestamp?: Date | number | undefined;
  /** The most threads that a long document uses; 0 for one on each core. */
  threads?: number | undefined;
  /** Milliseconds from the call, after which the build ends with a `BuildTimeoutError`. */
  timeout?: number | undefined;
  /** Stops the build, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export interface EngineOptions {
  /** Folders of fonts. */
  fontDirs?: string | URL | readonly (string | URL)[] | undefined;
  /** The contents of font files. */
  fonts?: readonly Bytes[] | undefined;
  /** On by default. Without the system's fonts, the output is the same on every machine. */
  systemFonts?: boolean | undefined;
  /** The contents of files of hyphenation patterns, by language. */
  patterns?: Named<Bytes> | undefined;
}

/** One fault, with as much of its place as is known. */
export interface Diagnostic {
  readonly severity: "warning" | "error";
  /** A name for the kind of fault, such as `missing-alt`, that never changes. */
  readonly code: string;
  /** The cause. */
  readonly message: string;
  /** The fix. */
  readonly help: string;
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  /** A JSON path, such as `$.body[2]`. */
  readonly path: string | null;
  /** All of it in one line. */
  toString(): string;
}

export interface Output {
  /** The file, as a `Buffer` that has its `ArrayBuffer` to itself. */
  pdf: ReturnType<typeof Buffer.alloc>;
  /** The warnings. */
  diagnostics: Diagnostic[];
  /** The number of pages. */
  pages: number;
  /** For each id of the document, the page on which it fell. The first page is 1. */
  idPages: Record<string, number>;
}

/** Fonts and caches, shared by any number of builds. Make one and keep it. */
export class Engine {
  /** Loads the given fonts and patterns before it returns. */
  constructor(options?: EngineOptions);
  /** Typesets a document off the main thread. */
  build(source: Source, options?: BuildOptions): Promise<Output>;
}

/** Typesets a document off the main thread, with one shared engine. */
export function build(source: Source, options?: BuildOptions): Promise<Output>;

/** The licences and copyright notices of Reglet and of the fonts, patterns and crates in it. */
export function licenses(): string;

export const version: string;

/** The base of Reglet's errors. */
export class RegletError extends Error {
  constructor(message: string, options?: { cause?: unknown; diagnostics?: Diagnostic[] });
  /** All that was found, warnings included. Only a `DocumentError` has any. */
  readonly diagnostics: Diagnostic[];
}

/** The document or the style is at fault. */
export class DocumentError extends RegletError {
  readonly name: "DocumentError";
}

/** An option names something unknown, or cannot be combined with another. */
export class OptionsError extends RegletError {
  readonly name: "OptionsError";
}

/** A font is damaged, or may not be embedded. */
export class FontError extends RegletError {
  readonly name: "FontError";
}

/** The build took longer than its `timeout`. */
export class BuildTimeoutError extends RegletError {
  readonly name: "BuildTimeoutError";
}

// Sources, options and errors, as users meet them.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";

import { build, DocumentError, Engine, FontError, OptionsError, RegletError } from "reglet";

import { REPOSITORY, command } from "../scripts/command.mjs";
import { PARAGRAPH, codes, info, temporaryFolder, text } from "./support.mjs";

const DOT = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>');
const failure = (promise) => promise.then(() => assert.fail("the build succeeded"), (error) => error);

test("every kind of source is set", async () => {
  const sources = [
    "Café *crème*",
    "\ufeffCafé *crème*",
    Buffer.from("not this Café *crème*").subarray(9),
    new TextEncoder().encode("Café *crème*").buffer,
    '<html><meta charset="windows-1251"><p>Café <em>crème</em>',
    Buffer.from('<html><meta charset="windows-1252"><p>Café <em>crème</em>', "latin1"),
    { version: 1, body: "Café crème", metadata: undefined },
    runInNewContext('({ version: 1, body: "Café crème" })'),
  ];
  for (const source of sources) {
    const { pdf, pages, diagnostics } = await build(source, { lang: "fr", title: "Carte" });
    assert.deepEqual([pages, diagnostics, text(pdf).split("\n")[0]], [1, [], "Café crème"]);
  }
});

test("a file gives its name and its folder", async () => {
  const folder = temporaryFolder();
  const file = join(folder, "größe #1.md");
  writeFileSync(join(folder, "dot.svg"), DOT);
  writeFileSync(file, "# One\n\n### Three\n\n![A dot](dot.svg)");
  const { diagnostics } = await build(pathToFileURL(file), { lang: "en" });
  assert.deepEqual(diagnostics.map((it) => [it.code, it.file]), [["heading-level", file]]);
  await assert.rejects(build(pathToFileURL(join(folder, "none.md"))), { code: "ENOENT" });
  await assert.rejects(build({ path: file }), DocumentError);
});

test("options give the bytes that the command's do", async () => {
  const folder = temporaryFolder();
  const [page, pdf] = [join(folder, "page.txt"), join(folder, "page.pdf")];
  writeFileSync(page, '<nav>Menu</nav><main><a href="a">Link</a> <label>Name <input name="n"></label></main>');
  const options = { format: "html", standards: ["ua-2", "wtpdf"], style: "report", paper: "letter", margin: "1in" };
  Object.assign(options, { fontSize: "13pt", tags: "standard", title: "Own", lang: "de", threads: 1 });
  Object.assign(options, { forms: true, wholePage: true, baseUrl: new URL("https://example.com/") });
  const flags = `--from html --standard ua-2,wtpdf --style report --paper letter --margin 1in --font-size 13pt
    --tags standard --title Own --lang de --forms --whole-page --base-url https://example.com/ --no-system-fonts`;
  command("build", page, "-o", pdf, ...flags.split(/\s+/));
  const output = await new Engine({ systemFonts: false }).build(pathToFileURL(page), options);
  assert(output.pdf.equals(readFileSync(pdf)));
});

test("a timestamp is a date or seconds", async () => {
  for (const timestamp of [86_400, new Date("1970-01-02T00:00:00.5Z")]) {
    assert((await build("Hi", { timestamp })).pdf.includes("1970-01-02"));
  }
});

test("the page of each id is known", async () => {
  const body = [{ type: "paragraph", content: "One" }, { type: "page-break" }];
  const { idPages } = await build({ version: 1, body: [...body, { type: "paragraph", id: "b", content: "Two" }] });
  assert.deepEqual(idPages, { b: 2 });
});

test("a style is a name, a file, bytes or an object", async () => {
  const file = join(temporaryFolder(), "own.toml");
  const toml = Buffer.from('[page]\npaper = "100pt x 200pt"\nmargin = "9pt"');
  writeFileSync(file, toml);
  for (const style of [file, pathToFileURL(file), toml, { page: { paper: "100pt x 200pt", margin: "9pt" } }]) {
    assert.match(info((await build("Hi", { style })).pdf), /100 x 200/);
  }
  writeFileSync(file, '[page]\npaper = "letter"');
  assert.match(info((await build("Hi", { style: file })).pdf), /612 x 792/);
  assert.match(info((await build("Hi", { style: "book" })).pdf), /419.53 x 595.28/);
  await assert.rejects(build("Hi", { style: Buffer.from('[page]\npapr = "a4"') }), /style:2:1.*papr/);
  await assert.rejects(build("Hi", { style: { page: { papr: "a4" } } }), /DocumentError.*\$\.page.*papr/);
});

test("pictures come only from the resources or the root", async () => {
  const root = temporaryFolder();
  mkdirSync(join(root, "in"));
  writeFileSync(join(root, "dot.svg"), DOT);
  const found = async (path, options) => codes(await build(`![A dot](${path})`, { lang: "en", ...options }));
  assert.deepEqual(await found("dot.svg", { resources: { "dot.svg": DOT } }), []);
  assert.deepEqual(await found("dot.svg", { resources: new Map([["dot.svg", DOT]]) }), []);
  assert.deepEqual(await found("dot.svg", { root }), []);
  assert.deepEqual(await found("../dot.svg", { root: join(root, "in") }), ["missing-image"]);
  assert.deepEqual(await found(join(root, "dot.svg")), ["missing-image"]);
});

test("warnings have places, and strict rejects with them all", async () => {
  const source = "# One\n\n### Three\n\n[^a]: Unused.";
  const output = await build(source, { name: "in.md", lang: "en" });
  assert.deepEqual(codes(output).sort(), ["heading-level", "unused-footnote"]);
  assert.match(output.diagnostics.join("\n"), /^in\.md:3:1: warning\[heading-level\]: .+; .+/m);
  const error = await failure(build(source, { lang: "en", strict: true }));
  assert(error instanceof DocumentError && error instanceof RegletError);
  assert.deepEqual(codes(error), codes(output));
});

test("a faulty document is reported by path", async () => {
  const error = await failure(build({ version: 1, body: [{ type: "paragraf" }] }));
  assert.equal(error.diagnostics[0].path, "$.body[0].type");
  assert.match(error.stack, /^DocumentError: .*paragraph/);
  await assert.rejects(build(PARAGRAPH, { limits: { "input-bytes": 9 } }), /DocumentError.*input-bytes/);
});

test("an option that names something unknown is an OptionsError", async () => {
  const wrong = [
    { standards: "ua-1,a-4" },
    { standards: ["ua-3"] },
    { format: "docx" },
    { margin: "wide" },
    { paper: "a44" },
    { tags: "none" },
    { style: "novel" },
    { style: "missing.toml" },
    { root: "missing" },
    { limits: { pages: 1 } },
    { limits: { "nesting-depth": 4097 } },
  ];
  for (const options of wrong) await assert.rejects(build("Hi", options), OptionsError);
});

test("a wrong option is a TypeError that names it", async () => {
  const wrong = [
    { font_size: "12pt" },
    { toString: 1 },
    { title: null },
    { strict: "false" },
    { standards: [1] },
    { style: 1 },
    { resources: { "a.png": "a.png" } },
    { resources: [] },
    { root: new URL("https://example.com/") },
    { root: "" },
    { limits: { fonts: -1 } },
    { threads: 1.5 },
    { timestamp: Date.UTC(2026) },
    { timestamp: new Date(NaN) },
    { timeout: NaN },
    { signal: new AbortController() },
  ];
  for (const options of wrong) {
    await assert.rejects(build("Hi", options), { name: "TypeError", message: RegExp(Object.keys(options)[0]) });
  }
  await assert.rejects(build("Hi", "ua-2"), /TypeError: the options must be an object, not a string/);
  assert.throws(() => new Engine({ systemfonts: false }), /TypeError: .*`systemfonts`.*systemFonts/);
});

test("a wrong source is a TypeError", async () => {
  for (const source of [undefined, null, 1, [], Promise.resolve("Hi"), new URL("https://example.com/")]) {
    await assert.rejects(build(source), /TypeError: the source must be/);
  }
  for (const fields of [NaN, new Map(), () => {}, 1n, Promise.resolve({})]) {
    await assert.rejects(build({ version: 1, body: "Hi", fields }), /TypeError: "fields" in the document/);
  }
});

test("an engine takes fonts and patterns", async () => {
  const pdf = async (options) =>
    (await new Engine(options).build("a".repeat(15) + "b".repeat(15), { lang: "tlh", paper: "100mmx99mm" })).pdf;
  assert(!(await pdf({ patterns: { tlh: Buffer.from("a1b") } })).equals(await pdf()));
  assert.throws(() => new Engine({ patterns: { tlh: Buffer.from("a11b") } }), /OptionsError.*line 1/);
  assert.throws(() => new Engine({ fonts: [Buffer.from("no font")] }), FontError);
  assert.throws(() => new Engine({ fontDirs: [join(REPOSITORY, "missing")] }), OptionsError);
  const fontDirs = temporaryFolder();
  writeFileSync(join(fontDirs, "damaged.ttf"), "no font");
  assert.deepEqual(codes(await new Engine({ fontDirs }).build("# Hi", { lang: "en" })), ["font"]);
});

test("a deep document builds or is refused, and the process lives", async () => {
  assert((await build(`${">".repeat(200)} deep`)).pages > 0);
  const nested = (depth) => `{"version":1,"body":${'[{"type":"group","body":'.repeat(depth)}"x"${"}]".repeat(depth)}}`;
  const limits = { "nesting-depth": 4096 };
  for (const source of [`${">".repeat(100_000)} deep`, nested(100_000), `<html>${"<blockquote>".repeat(5000)}x`]) {
    await assert.rejects(build(source), DocumentError);
    await assert.rejects(build(source, { limits }), DocumentError);
  }
  assert.equal((await build(nested(4000), { limits })).pages, 1);
  await assert.rejects(build(JSON.parse(nested(100_000))), RangeError);
});

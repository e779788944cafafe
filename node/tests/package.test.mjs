// The tarball, installed in a project outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { before, test } from "node:test";

import ts from "typescript";

import { REPOSITORY, command } from "../scripts/command.mjs";
import { PACKAGE, node, runModule, temporaryFolder } from "./support.mjs";

const cwd = temporaryFolder();
const installed = join(cwd, "node_modules/reglet");
const read = (...path) => readFileSync(join(...path), "utf8");
const manifest = JSON.parse(read(PACKAGE, "package.json"));
const examples = [...read(REPOSITORY, "docs/node.md").matchAll(/^```js\n(.*?)^```/gms)].map((it) => it[1]);

before(() => {
  // `prepack` is left out, since the addon is built already.
  execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", cwd], { cwd: PACKAGE });
  writeFileSync(join(cwd, "package.json"), "{}");
  execFileSync("npm", ["install", "--silent", "--offline", `./reglet-${manifest.version}.tgz`], { cwd });
});

test("it holds what a user needs, and installing it runs and fetches nothing", () => {
  const texts = readdirSync(REPOSITORY).filter((name) => /^(LICENSE|NOTICE)/.test(name));
  const expected = [...texts, "README.md", "addon", "lib", "package.json", "types"];
  assert.deepEqual(readdirSync(installed).sort(), expected.sort());
  assert.deepEqual(Object.keys(manifest).filter((key) => /dependencies/i.test(key)), []);
  assert.deepEqual(Object.keys(manifest.scripts).filter((key) => /install|prepare/.test(key)), []);
});

test("its version and notices are those of the crates", () => {
  const { version, licenses } = createRequire(join(cwd, "user.cjs"))("reglet");
  assert.equal(version, manifest.version);
  assert(licenses() === read(installed, "NOTICE"));
});

test("`import` and `require` give the same things, and they build", () => {
  const program = `
    import assert from "node:assert/strict";
    import { createRequire } from "node:module";
    import * as imported from "reglet";
    const required = createRequire(import.meta.url)("reglet");
    assert.deepEqual({ ...imported }, required);
    console.log((await required.build("# Hi")).pdf.toString("latin1", 0, 5));`;
  assert.equal(runModule(program, { cwd }), "%PDF-\n");
});

test("on another platform it says what is wrong", () => {
  const program = `
    Object.defineProperty(process, "arch", { value: "other" });
    await import("reglet").catch((error) => console.log(error.message));`;
  const { platform, arch } = process;
  assert.match(runModule(program, { cwd }), RegExp(`built for ${platform}-${arch}.* ${platform}-other.*npm pack`));
});

test("the manual's examples run", () => {
  assert(examples.length > 0);
  for (const example of examples) runModule(example, { cwd });
  assert(read(cwd, "tides.pdf").startsWith("%PDF-2.0"));
});

test("users' programs type-check, but for their marked faults", () => {
  const program = read(PACKAGE, "tests/programs/user.mts");
  const files = [["user.mts", program], ["user.cts", program], ...examples.map((it, n) => [`manual-${n}.mjs`, it])];
  for (const [name, text] of files) writeFileSync(join(cwd, name), text);
  const options = { strict: true, allowJs: true, checkJs: true, noEmit: true, types: ["node"] };
  Object.assign(options, { module: ts.ModuleKind.Node16, typeRoots: [join(REPOSITORY, "node_modules/@types")] });
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files.map(([name]) => join(cwd, name)), options));
  assert.equal(ts.formatDiagnostics(faults, ts.createCompilerHost(options)), "");
});

test("the invoice example gives the bytes of the command", () => {
  cpSync(join(REPOSITORY, "examples/business"), join(cwd, "business"), { recursive: true });
  node(["business/invoice.mjs", "node.pdf"], { cwd });
  command("build", "examples/business/invoice.json", "--no-system-fonts", "-o", join(cwd, "command.pdf"));
  assert(readFileSync(join(cwd, "node.pdf")).equals(readFileSync(join(cwd, "command.pdf"))));
});

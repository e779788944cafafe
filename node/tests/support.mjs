// What the tests share.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
export const PARAGRAPH = "Remarkable observations of the northern channel were measured every hour.\n\n";

export const text = (pdf) => execFileSync("pdftotext", ["-", "-"], { input: pdf, encoding: "utf8" });
export const info = (pdf) => execFileSync("pdfinfo", ["-"], { input: pdf, encoding: "utf8" });
export const codes = (result) => result.diagnostics.map((diagnostic) => diagnostic.code);

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "reglet-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs Node, and gives what it prints. */
export function node(words, options) {
  return execFileSync(process.execPath, words, { cwd: PACKAGE, encoding: "utf8", timeout: 300_000, ...options });
}

export const runModule = (program, options) => node(["--input-type=module", "--eval", program], options);

// The `reglet` command that `cargo build` has made.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const REPOSITORY = fileURLToPath(new URL("../../", import.meta.url));

/**
 * Gives what the command prints.
 * @param {string[]} words
 */
export function command(...words) {
  const program = resolve(REPOSITORY, process.env.CARGO_TARGET_DIR || "target", "debug/reglet");
  return execFileSync(program, words, { cwd: REPOSITORY, encoding: "utf8", maxBuffer: Infinity });
}

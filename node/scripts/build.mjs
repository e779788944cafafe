// Builds the addon, and gathers what the tarball takes from the rest of the repository.
// REGLET_PROFILE names Cargo's profile, which is `release` by default.

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";

const PACKAGE = new URL("../", import.meta.url);
const TEXTS = ["LICENSE-APACHE", "LICENSE-MIT", "NOTICE", "NOTICE-all-patterns"];

/**
 * @param {string} cause
 * @returns {never}
 */
function fail(cause) {
  console.error(`Cannot build the addon: ${cause}`);
  process.exit(1);
}

/** Gives the library's path as Cargo reports it, which holds for any target folder and platform. */
function compile() {
  const profile = process.env.REGLET_PROFILE || "release";
  const flags = ["--locked", "--profile", profile, "--message-format=json-render-diagnostics"];
  const cargo = spawnSync("cargo", ["build", "--package", "reglet-node", ...flags], {
    cwd: new URL("../", PACKAGE),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
  if (cargo.error) fail(`${cargo.error.message}. Install Rust from https://rustup.rs`);
  if (cargo.status !== 0) fail("cargo failed");
  /** @type {{ target?: { name: string }, filenames?: string[] }[]} */
  const messages = cargo.stdout.trim().split("\n").map((line) => JSON.parse(line));
  const files = messages.findLast((message) => message.target?.name === "reglet_node")?.filenames;
  return files?.find((file) => /\.(so|dylib|dll)$/.test(file)) ?? fail("cargo made no shared library");
}

const [library, folder] = [compile(), new URL("addon/", PACKAGE)];
// Writing over a library would crash a process that has loaded it.
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
copyFileSync(library, new URL(`${process.platform}-${process.arch}.node`, folder));
for (const name of TEXTS) copyFileSync(new URL(`../${name}`, PACKAGE), new URL(name, PACKAGE));
copyFileSync(new URL("../docs/node.md", PACKAGE), new URL("README.md", PACKAGE));

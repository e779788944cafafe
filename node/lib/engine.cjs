"use strict";

const { availableParallelism } = require("node:os");

const { addon } = require("./addon.cjs");
const { Queue } = require("./queue.cjs");
const request = require("./request.cjs");
const { BuildTimeoutError, toError, toOutput } = require("./results.cjs");
const values = require("./values.cjs");

/**
 * @import { Request } from "./addon.cjs"
 * @import { Check } from "./values.cjs"
 * @import { BuildOptions, EngineOptions, Output, Source } from "../types/index.cjs"
 */

/** @satisfies {Record<keyof EngineOptions, Check<unknown>>} */
const OPTIONS = {
  fontDirs: (value, name) =>
    Array.isArray(value) ? values.list(values.path)(value, name) : [values.path(value, name)],
  fonts: values.list(values.bytes),
  systemFonts: values.boolean,
  patterns: values.files,
};

// All engines share the cores. There are at least two places, so that one long build holds up no other.
const queue = new Queue(Math.max(2, availableParallelism()));

/**
 * Runs some work with a signal that is aborted by the caller's, or when the time is up.
 * @template T
 * @param {{ signal?: AbortSignal, timeout?: number }} bounds
 * @param {(signal: AbortSignal) => Promise<T>} work
 */
async function within({ signal, timeout }, work) {
  const clock = new AbortController();
  const expire = () => clock.abort(new BuildTimeoutError(`the build took longer than ${timeout} ms`));
  const timer = timeout === undefined ? undefined : setTimeout(expire, timeout);
  try {
    // A listener for each build would make Node warn of a leak when many share a signal.
    return await work(signal ? AbortSignal.any([signal, clock.signal]) : clock.signal);
  } finally {
    clearTimeout(timer);
  }
}

class Engine {
  #native;

  /** @param {EngineOptions} [options] */
  constructor(options = {}) {
    const { fontDirs = [], fonts = [], systemFonts = true, patterns = [] } = values.options(options, OPTIONS);
    const loaded = addon.loadEngine(fontDirs, fonts, systemFonts, patterns);
    if ("kind" in loaded) throw toError(loaded);
    this.#native = loaded;
  }

  /**
   * @param {Source} source
   * @param {BuildOptions} [options]
   * @returns {Promise<Output>}
   */
  async build(source, options = {}) {
    const checked = request.check(source, options);
    const outcome = await within(checked, (signal) =>
      queue.run(async () => this.#run(await request.read(checked, signal), signal), signal),
    );
    if ("kind" in outcome) throw toError(outcome);
    return toOutput(outcome);
  }

  /**
   * @param {Request} ready
   * @param {AbortSignal} signal
   */
  async #run(ready, signal) {
    signal.throwIfAborted();
    const brake = new addon.Brake();
    const stop = () => brake.apply();
    signal.addEventListener("abort", stop, { once: true });
    try {
      return await this.#native.build(ready, brake);
    } finally {
      // Until here `stop` also keeps the brake from the garbage collector, which would apply it.
      signal.removeEventListener("abort", stop);
    }
  }
}

module.exports = { Engine };

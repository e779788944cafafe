// Builds beside one another, beside the event loop and in workers, and how they are stopped.

import assert from "node:assert/strict";
import { getEventListeners, once } from "node:events";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";

import { build, BuildTimeoutError, Engine } from "reglet";

import { Queue } from "../lib/queue.cjs";
import { PARAGRAPH, runModule } from "./support.mjs";

const WIDTH = Math.max(2, availableParallelism());
const LONG = `${JSON.stringify(PARAGRAPH)}.repeat(10_000), { threads: 1, signal }`;

/** The processor time of a program up to its natural end, which waits for the threads of its builds. */
function cost(program) {
  const report = 'process.on("exit", () => console.log(process.cpuUsage().user));';
  return Number(runModule(`import { build } from "reglet"; let signal; ${report} ${program}`));
}

test("many builds at once give what each gives alone", async () => {
  const [engine, { signal }] = [new Engine({ systemFonts: false }), new AbortController()];
  const sources = Array.from({ length: 60 }, (_, number) => `# Notice ${number}`);
  const builds = sources.map((source) => engine.build(source, { signal }));
  assert.deepEqual(getEventListeners(signal, "abort"), []);
  for (const [index, output] of (await Promise.all(builds)).entries()) {
    assert(output.pdf.equals((await engine.build(sources[index])).pdf));
  }
});

test("the queue runs so many at once, and an aborted task keeps its place until it ends", async () => {
  const [queue, started, ends] = [new Queue(2), [], []];
  const controllers = [0, 1, 2, 3].map(() => new AbortController());
  const task = (number) => () => new Promise((end) => ends.push(end) && started.push(number));
  const runs = Promise.allSettled(controllers.map(({ signal }, number) => queue.run(task(number), signal)));
  controllers[0].abort("running");
  controllers[2].abort("waiting");
  await setImmediate();
  assert.deepEqual(started, [0, 1]);
  ends[0]();
  await setImmediate();
  assert.deepEqual(started, [0, 1, 3]);
  for (const end of ends) end("done");
  assert.deepEqual((await runs).map((it) => it.reason ?? it.value), ["running", "done", "waiting", "done"]);
});

test("the event loop and libuv's only thread stay free", () => {
  const program = `
    import { stat } from "node:fs/promises";
    import { setTimeout } from "node:timers/promises";
    import { build } from "reglet";
    const controller = new AbortController(), { signal } = controller;
    const builds = Promise.allSettled(Array.from({ length: ${WIDTH + 1} }, () => build(${LONG})));
    await setTimeout(10);
    await stat(".");
    controller.abort();
    console.log((await builds).every((it) => it.reason === signal.reason));`;
  assert.equal(runModule(program, { env: { ...process.env, UV_THREADPOOL_SIZE: "1" } }), "true\n");
});

test("an abort rejects with its reason, before, in and behind a build", async () => {
  const reason = new Error("enough");
  await assert.rejects(build("Hi", { signal: AbortSignal.abort(reason) }), (error) => error === reason);
  const controller = new AbortController();
  const start = () => build(PARAGRAPH.repeat(5000), { signal: controller.signal });
  const builds = Promise.allSettled(Array.from({ length: WIDTH + 2 }, start));
  await setImmediate();
  controller.abort(reason);
  for (const result of await builds) assert.equal(result.reason, reason);
  assert.equal((await build("Hi")).pages, 1);
});

test("a timeout rejects, and one that is not reached keeps no process alive", async () => {
  await assert.rejects(build(PARAGRAPH.repeat(5000), { timeout: 1 }), BuildTimeoutError);
  assert(cost('await build("Hi", { timeout: 3_600_000 });') > 0);
});

test("an abort, a timeout and the end of a worker stop the work itself", () => {
  const whole = cost(`await build(${LONG});`);
  const inWorker = `let signal; require("reglet").build(${LONG});
    setTimeout(() => require("node:worker_threads").parentPort.postMessage(0), 20);`;
  const stopped = [
    `signal = AbortSignal.timeout(20); await build(${LONG}).catch(() => {});`,
    `await build(${LONG.replace("signal", "timeout: 20")}).catch(() => {});`,
    // Nothing waits for a terminated worker's build, so this waits until the process is idle.
    `import { Worker } from "node:worker_threads";
    import { setTimeout } from "node:timers/promises";
    const worker = new Worker(${JSON.stringify(inWorker)}, { eval: true, execArgv: [] });
    await new Promise((resolve) => worker.on("message", resolve));
    await worker.terminate();
    for (let before; !before || process.cpuUsage(before).user > 5000; await setTimeout(200)) before = process.cpuUsage();`,
  ];
  for (const program of stopped) assert(cost(program) < whole / 2, program);
});

test("a collection of garbage stops no build", () => {
  const program = `
    import { build } from "reglet";
    setInterval(gc, 5).unref();
    console.log((await build(${JSON.stringify(PARAGRAPH)}.repeat(500))).pages > 1);`;
  assert.equal(runModule(program, { env: { ...process.env, NODE_OPTIONS: "--expose-gc" } }), "true\n");
});

test("workers build, and can transfer the file", async () => {
  const program = `
    const { parentPort } = require("node:worker_threads");
    require("reglet").build("# Hi").then(({ pdf }) => parentPort.postMessage(pdf, [pdf.buffer]));`;
  const messages = await Promise.all([1, 2].map(() => once(new Worker(program, { eval: true }), "message")));
  for (const [pdf] of messages) assert((await build("# Hi")).pdf.equals(pdf));
});

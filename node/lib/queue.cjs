"use strict";

/** Lets a number of tasks run at once, and starts the others in their order. */
class Queue {
  #free;
  /** @type {Set<() => void>} */
  #waiting = new Set();

  /** @param {number} width */
  constructor(width) {
    this.#free = width;
  }

  /**
   * An abort rejects at once, but a task that has started keeps its place until it ends.
   * @template T
   * @param {() => Promise<T>} task
   * @param {AbortSignal} signal
   * @returns {Promise<T>}
   */
  run(task, signal) {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abort = () => {
        this.#waiting.delete(start);
        reject(signal.reason);
      };
      const end = () => {
        signal.removeEventListener("abort", abort);
        this.#free += 1;
        this.#startNext();
      };
      const start = () => void task().then(resolve, reject).finally(end);
      signal.addEventListener("abort", abort, { once: true });
      this.#waiting.add(start);
      this.#startNext();
    });
  }

  #startNext() {
    const [start] = this.#waiting;
    if (!start || this.#free === 0) return;
    this.#waiting.delete(start);
    this.#free -= 1;
    start();
  }
}

module.exports = { Queue };

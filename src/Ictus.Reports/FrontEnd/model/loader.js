// @ts-check

import { messageOf } from "../base/dom.js";

const ANSWERS_KEPT = 8;

/**
 * Loads what a view shows, one request at a time. Of the requests made in the meantime only the last is sent, so that
 * a key that is held down leaves no queue behind.
 * @template Request, Value
 */
export class Loader {
  /** @type {Map<string, Value>} */
  #answers = new Map();
  /** @type {Request[]} */
  #wanted = [];
  #isLoading = false;
  #load;
  #tell;

  /**
   * What to draw. Until the wanted answer has come, it is the one before.
   * @type {{request: Request, value: Value | null, problem: string} | null}
   */
  shown = null;

  /**
   * @param {(request: Request) => Promise<Value>} load
   * @param {() => void} tell Called when there is something new to show.
   */
  constructor(load, tell) {
    this.#load = load;
    this.#tell = tell;
  }

  get isCurrent() {
    return JSON.stringify(this.shown?.request) === JSON.stringify(this.#wanted[0]);
  }

  /**
   * @param {Request} request
   * @param {Request[]} likelyNext Loaded ahead of time.
   */
  want(request, ...likelyNext) {
    this.#wanted = [request, ...likelyNext];
    const value = this.#answers.get(JSON.stringify(request));
    if (value && !this.isCurrent) this.shown = { request, value, problem: "" };
    if (!this.#isLoading) this.#loadWanted();
  }

  async #loadWanted() {
    this.#isLoading = true;
    while (!this.isCurrent) {
      const request = this.#wanted[0];
      const answer = await this.#answer(request);
      if (!this.isCurrent) this.shown = answer;
      this.#tell();
    }
    const ahead = this.#wanted[1];
    if (ahead && this.shown?.value) await this.#answer(ahead);
    this.#isLoading = false;
    if (!this.isCurrent) this.#loadWanted();
  }

  /** @param {Request} request */
  async #answer(request) {
    const key = JSON.stringify(request);
    try {
      const value = this.#answers.get(key) ?? (await this.#load(request));
      this.#answers.set(key, value);
      if (this.#answers.size > ANSWERS_KEPT) this.#answers.delete([...this.#answers.keys()][0]);
      return { request, value, problem: "" };
    } catch (error) {
      return { request, value: null, problem: messageOf(error) };
    }
  }
}

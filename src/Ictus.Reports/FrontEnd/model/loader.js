// @ts-check

import { messageOf } from "../base/dom.js";

const ANSWERS_KEPT = 8;
const AHEAD_MILLISECONDS = 30;
const PAUSE_MILLISECONDS = 120;
const MAX_WAIT_MILLISECONDS = 1000;

/**
 * Loads what a view shows, one request at a time. Of the requests made in the meantime only the last is sent, so that
 * a key that is held down leaves no queue behind.
 * @template Request, Value
 */
export class Loader {
  /** @type {Map<string, Value>} */
  #answers = new Map();
  /** @type {Map<string, Promise<Value>>} */
  #underWay = new Map();
  /** @type {Request[]} */
  #wanted = [];
  #isLoading = false;
  #aheadTimer = 0;
  #shownAt = 0;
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
    if (value && !this.isCurrent) this.#show({ request, value, problem: "" });
    if (!this.#isLoading) this.#loadWanted();
  }

  /** Waits for a pause between requests, in which other work holds nothing up, but for a second at most. */
  async pause() {
    const deadline = performance.now() + MAX_WAIT_MILLISECONDS;
    const isBusy = () => !this.shown || this.#isLoading || performance.now() < this.#shownAt + PAUSE_MILLISECONDS;
    while (isBusy() && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS / 4));
    }
  }

  async #loadWanted() {
    this.#isLoading = true;
    while (!this.isCurrent) {
      const answer = await this.#answer(this.#wanted[0]);
      if (!this.isCurrent) this.#show(answer);
      this.#tell();
    }
    this.#isLoading = false;

    // The page that is shown is painted first, and no request waits for this one unless it is the same.
    this.#aheadTimer ||= setTimeout(() => this.#loadAhead(), AHEAD_MILLISECONDS);
  }

  /** @param {{request: Request, value: Value | null, problem: string}} answer */
  #show(answer) {
    this.shown = answer;
    this.#shownAt = performance.now();
  }

  #loadAhead() {
    this.#aheadTimer = 0;
    const ahead = this.#wanted[1];
    if (ahead && this.isCurrent && this.shown?.value) this.#answer(ahead);
  }

  /** @param {Request} request */
  async #answer(request) {
    const key = JSON.stringify(request);
    try {
      const value = this.#answers.get(key) ?? (await this.#loadOnce(key, request));
      this.#answers.set(key, value);
      if (this.#answers.size > ANSWERS_KEPT) this.#answers.delete([...this.#answers.keys()][0]);
      return { request, value, problem: "" };
    } catch (error) {
      return { request, value: null, problem: messageOf(error) };
    }
  }

  /**
   * @param {string} key
   * @param {Request} request
   */
  #loadOnce(key, request) {
    const loading = this.#underWay.get(key) ?? this.#load(request).finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, loading);
    return loading;
  }
}

// The browser's half of callbacks/dashboard.py. One request is in flight and newer edits wait for
// its reply, so that a drag repaints as fast as the machine allows and always ends on its last value.
import { Ahead } from "./ahead.js";
import { Parts } from "./parts.js";

const BUSY_MS = 150; // a slider's reply is mostly quicker, and marking the wait would slow it
const RANGE_PAUSE_MS = 150;
const RANGE_RETRY_MS = 2000;

export class Loop {
  query; // the last good scenario
  latest; // the reply that is on the page

  #ask;
  #ahead;
  #page;
  #parts = new Parts();
  #edits = new Map(); // made since the last request, oldest first
  #sliding = false; // whether a slider made any of them
  #nextEdits = []; // those that the last one is likely to be followed by
  #inFlight = null; // the request
  #dragging = false;
  #fetchingFor;
  #retryTimer;
  #rangeTimer;

  // `ask` posts a question. `page` has `onScreen()`, the charts to ask for, and is told of
  // `busy(flag)`, `error(text)`, `answer(reply, { isFirst, sliding })`, `range(reply)`,
  // `figures(figures)` and `putOff(names, refusal)`.
  constructor(query, ask, page) {
    this.query = query;
    this.#ask = (question) => ask({ query: this.query, edits: [], ...question });
    this.#ahead = new Ahead(ask);
    this.#page = page;
  }

  get dragging() {
    return this.#dragging;
  }

  // Whether the latest reply is all that the user has asked for.
  get idle() {
    return !this.#inFlight && !this.#edits.size && !this.#dragging;
  }

  // The scenario, once the edits made so far have been answered.
  async settled() {
    while (this.#inFlight) await this.#inFlight;
    return this.query;
  }

  // A slider's reply comes without its range, which would slow it. The range follows a pause.
  edit(name, value, { sliding = false, next = [] } = {}) {
    this.#nextEdits = next.map((likely) => [name, likely]);
    this.#edits.delete(name);
    this.#edits.set(name, value);
    this.#sliding ||= sliding;
    this.send();
  }

  // If the page came without its range, the charts do not wait for it either.
  start({ provisional }) {
    this.#sliding = provisional;
    this.send();
  }

  drag(dragging) {
    this.#dragging = dragging;
    if (!dragging) this.#awaitRange(0);
  }

  async send() {
    if (this.#inFlight) return;
    clearTimeout(this.#retryTimer);
    clearTimeout(this.#rangeTimer);
    const [edits, sliding] = [[...this.#edits], this.#sliding];
    [this.#edits, this.#sliding] = [new Map(), false];
    const busyTimer = sliding ? setTimeout(this.#page.busy, BUSY_MS, true) : this.#page.busy(true);
    this.#inFlight = this.#ahead.answer(this.#question(edits, sliding));
    const reply = this.#parts.joined(await this.#inFlight);
    clearTimeout(busyTimer);
    this.#page.busy(false);
    this.#inFlight = null;
    if (!reply.retryAfter) return this.#replied(reply, sliding);
    this.#edits = new Map([...edits.filter(([name]) => !this.#edits.has(name)), ...this.#edits]);
    this.#sliding ||= sliding;
    this.#retry(reply);
  }

  // More figures of the latest scenario. Only a `patient` request waits for slow ones.
  async fetchCharts(charts, patient) {
    const asked = this.latest;
    if (!asked || this.#inFlight || this.#edits.size || this.#fetchingFor === asked) return;
    this.#fetchingFor = asked;
    const reply = await this.#ask({ charts, patient });
    if (asked !== this.latest) return;
    this.#fetchingFor = null;
    if (reply.figures) this.#page.figures(reply.figures);
    else if (patient) this.#page.putOff(charts, reply);
    else if (reply.retryAfter) this.#retry(reply);
    else this.#page.error(reply.error);
  }

  #question(edits, sliding) {
    const charts = this.latest ? this.#page.onScreen() : null;
    return { query: this.query, edits, charts, ranged: !sliding, held: this.#parts.digests };
  }

  #replied(reply, sliding) {
    this.#page.error(reply.error);
    this.query = reply.query ?? this.query;
    if (this.#edits.size) this.send();
    if (reply.figures) {
      const isFirst = !this.latest;
      this.latest = reply;
      this.#page.answer(reply, { isFirst, sliding });
    }
    if (this.idle) this.#ahead.guess(this.#nextEdits.map((edit) => this.#question([edit], true)));
    this.#awaitRange(RANGE_PAUSE_MS);
  }

  #retry({ error, retryAfter }) {
    this.#page.error(`${error} This is the last result. Trying again…`);
    clearTimeout(this.#retryTimer);
    this.#retryTimer = setTimeout(() => this.send(), 1000 * retryAfter);
  }

  #awaitRange(pause) {
    clearTimeout(this.#rangeTimer);
    if (this.latest?.range === null) this.#rangeTimer = setTimeout(() => this.#fetchRange(), pause);
  }

  async #fetchRange() {
    if (!this.idle) return;
    const asked = this.latest;
    const { headline, range, notes, others } = await this.#ask({ charts: [], ranged: true });
    if (asked !== this.latest) return;
    if (headline) this.#page.range(Object.assign(asked, { headline, range, notes, others }));
    this.#awaitRange(RANGE_RETRY_MS);
  }
}

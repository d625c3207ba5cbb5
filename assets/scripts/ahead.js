// Replies asked for before they are wanted. One arrow key is mostly followed by another, and its
// answer can then be drawn in the same frame as the slider, however far away the server is.

const PAUSE_MS = 35; // the last answer is painted first
const QUICK_MS = 200; // slower work is not worth doing on a guess

export class Ahead {
  #ask;
  #replies = new Map(); // by question, which is all that a reply depends on
  #quick = false;

  constructor(ask) {
    this.#ask = ask;
  }

  // The reply to a question. All other guesses are dropped.
  async answer(question) {
    const guessed = this.#replies.get(JSON.stringify(question));
    this.#replies = new Map();
    const reply = await guessed;
    return reply?.parts ? reply : this.#timed(question);
  }

  // Asks these one at a time, until a real question comes.
  async guess(questions) {
    const replies = this.#replies;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    for (const question of questions) {
      if (replies !== this.#replies || !this.#quick) return;
      const reply = this.#timed(question);
      replies.set(JSON.stringify(question), reply);
      await reply;
    }
  }

  async #timed(question) {
    const began = performance.now();
    const reply = await this.#ask(question);
    this.#quick = performance.now() - began < QUICK_MS;
    return reply;
  }
}

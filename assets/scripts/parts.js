// The browser's half of callbacks/parts.py. A part that has not changed stays the same object from
// one reply to the next, which is how the rest of the page knows to leave it alone.

export class Parts {
  #held = new Map(); // those of the last reply, by path

  get digests() {
    return [...this.#held.values()].map(({ digest }) => digest);
  }

  // The whole reply. A refusal has no parts, and comes back as it is.
  joined({ parts, ...rest }) {
    if (!parts) return rest;
    const before = this.#held;
    this.#held = new Map();
    const join = (path) => {
      const part = parts[path] ?? before.get(path);
      this.#held.set(path, part);
      if (part.keys) return Object.fromEntries(part.keys.map((key) => [key, join(`${path}/${key}`)]));
      return "length" in part ? Array.from(part, (_, index) => join(`${path}/${index}`)) : part.value;
    };
    return { ...join(""), ...rest };
  }
}

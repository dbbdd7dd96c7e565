/** A small seeded generator (a linear congruence), so that a seed names one program for good. */
export class Random {
  #state;

  constructor(seed) {
    // Scrambled, or neighbouring seeds would make the same first choices.
    const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
    this.#state = Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 0;
  }

  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  /** One of the choices; one that is a function is called. */
  pick(...choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === "function" ? choice() : choice;
  }

  maybe(percent, ...choices) {
    return this.chance(percent) ? this.pick(...choices) : "";
  }

  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, (_, index) => make(index));
  }
}

/** The engine's random numbers (splitmix32). One seed gives one sequence on every platform. */
export class RandomSource {
  readonly #firstSeed: () => number;
  #state: number | undefined;

  /** `firstSeed` is asked only if a number is needed before `seed` is called. */
  constructor(firstSeed: () => number) {
    this.#firstSeed = firstSeed;
  }

  seed(seed: number): void {
    this.#state = seed | 0;
  }

  /** A float in [0, 1). */
  next(): number {
    let mixed = this.#state = ((this.#state ?? this.#firstSeed()) + 0x9e3779b9) | 0;
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }
}

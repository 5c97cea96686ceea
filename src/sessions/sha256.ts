/** SHA-256. Loading node:crypto takes 40 ms, and Web Crypto cannot hash a piece at a time. */

const BLOCK = 64;
const PRIMES = firstPrimes(64);
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));
const INITIAL = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));

/** The hash of a sequence of pieces. */
export class Sha256 {
  /** The number of bytes so far. */
  size = 0;

  readonly #state = INITIAL.slice();
  readonly #block = new Uint8Array(BLOCK);
  readonly #words = new Int32Array(64);

  update(bytes: Uint8Array): this {
    for (let at = 0; at < bytes.length;) {
      const filled = this.size % BLOCK;
      const taken = Math.min(BLOCK - filled, bytes.length - at);
      if (taken === BLOCK) this.#compress(bytes, at);
      else {
        this.#block.set(bytes.subarray(at, at + taken), filled);
        if (filled + taken === BLOCK) this.#compress(this.#block, 0);
      }
      at += taken;
      this.size += taken;
    }
    return this;
  }

  /** The hash in hexadecimal. Nothing may be added afterwards. */
  digest(): string {
    const padding = new Uint8Array(BLOCK - (this.size + 8) % BLOCK + 8);
    padding[0] = 0x80;
    for (let at = padding.length - 1, bits = 8 * this.size; bits > 0; at--) {
      padding[at] = bits % 256;
      bits = Math.floor(bits / 256);
    }
    this.update(padding);
    return Array.from(this.#state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  }

  #compress(bytes: Uint8Array, start: number): void {
    const words = this.#words;
    for (let i = 0, at = start; i < 16; i++, at += 4) {
      words[i] = bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3];
    }
    for (let i = 16; i < 64; i++) {
      const far = words[i - 15];
      const near = words[i - 2];
      words[i] = words[i - 16] + (rotate(far, 7) ^ rotate(far, 18) ^ far >>> 3) +
        words[i - 7] + (rotate(near, 17) ^ rotate(near, 19) ^ near >>> 10);
    }
    const state = this.#state;
    let a = state[0], b = state[1], c = state[2], d = state[3];
    let e = state[4], f = state[5], g = state[6], h = state[7];
    for (let i = 0; i < 64; i++) {
      const first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + (e & f ^ ~e & g) +
          ROUND_CONSTANTS[i] + words[i] | 0;
      const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + (a & b ^ a & c ^ b & c) | 0;
      h = g, g = f, f = e, e = d + first | 0;
      d = c, c = b, b = a, a = first + second | 0;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d;
    state[4] += e, state[5] += f, state[6] += g, state[7] += h;
  }
}

function rotate(word: number, bits: number): number {
  return word >>> bits | word << 32 - bits;
}

function fractionBits(value: number): number {
  return value % 1 * 2 ** 32 | 0;
}

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) {
    if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  }
  return primes;
}

import type { Store } from "../store.ts";
import type { BigTerm } from "./normalise.ts";

/** The true least and greatest value of a linear term. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** The arithmetic of a linear constraint, fixed when it is posted. */
export interface Arithmetic {
  readonly wordSize: 32 | 64;
  /** Whether a term that does not fit the word wraps in two's complement, or is exact. */
  readonly wraps: boolean;
  /** Called for such a term before anything is posted, so it may throw to refuse it. */
  readonly onOverflow?: (range: Range) => void;
}

export const EXACT: Arithmetic = { wordSize: 64, wraps: false };

/** The term's range, if it or a coefficient or a product can leave the word. */
export function overflowRange(store: Store, term: BigTerm, wordSize: number): Range | undefined {
  // The word holds the term's negative: see `BigSum`.
  const fits = (value: bigint): boolean => BigInt.asIntN(wordSize, -value) === -value;
  let min = term.constant;
  let max = term.constant;
  let partsFit = true;
  term.variables.forEach((x, i) => {
    const a = term.coefficients[i];
    const least = a * BigInt(a > 0n ? store.min(x) : store.max(x));
    const greatest = a * BigInt(a > 0n ? store.max(x) : store.min(x));
    partsFit &&= fits(a) && fits(least) && fits(greatest);
    min += least;
    max += greatest;
  });
  return partsFit && fits(min) && fits(max) ? undefined : { min, max };
}

import type { Continuation, Frame } from "./continuation.ts";
import type { Machine } from "./machine.ts";

/** Calls may nest this deep for each gigabyte of the memory limit, and at least this deep. */
const DEPTH_PER_GIGABYTE = 5_000_000;
/** The depth is measured each time the heap has grown by this share of the memory limit. */
const GROWTH_BETWEEN_LOOKS = 1 / 32;

export function maxCallDepth({ maxMemory }: Machine): number {
  return Math.round(DEPTH_PER_GIGABYTE * Math.max(1, maxMemory / 2 ** 30));
}

/** How many frames lie on top of one another, from this continuation down. */
function countFrames(top: Continuation): number {
  let count = 0;
  for (let k = top; "a" in k; k = (k as Frame).a) count++;
  return count;
}

/**
 * Notices endless recursion long before it has filled the heap, and without the full collection
 * that the memory limit needs. Running code pays nothing: the frames are counted between slices.
 */
export class RecursionWatch {
  #heapAtLastLook = 0;

  isTooDeep(m: Machine, heap: number): boolean {
    if (heap < this.#heapAtLastLook + GROWTH_BETWEEN_LOOKS * m.maxMemory) return false;
    this.#heapAtLastLook = heap;
    return countFrames(m.next) > maxCallDepth(m);
  }
}

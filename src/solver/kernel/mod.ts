/**
 * The kernel: the solver's inner loops, compiled from their own source text to WebAssembly.
 *
 * WebAssembly needs no warming up and checks no addition for overflow. So the code that `Loops` can
 * reach keeps to a plain subset of TypeScript, and runs either way on the same cells:
 *
 * - Its values are numbers and Booleans. A string is only compared with another.
 * - It reads and writes `cells`, the trail, and the public fields of its own propagator. It never
 *   relies on an index being out of bounds. A field that it writes is not copied back.
 * - Functions get the store as `store` and the cells as `cells`.
 * - Whatever else it needs is a call of something that tools/kernel/plan.ts lists as outside.
 *
 * A propagator joins by keeping to that and being listed in the plan. Any other is called out to.
 * After a change to any of that code, run `deno task kernel`; a test fails until then.
 *
 * @module
 */

import { keepCommonIntervals, reduceToEqual } from "../alias.ts";
import { Task } from "../layout.ts";
import type { Space } from "../memory.ts";
import type { Loops } from "../propagation.ts";
import type { IntVar, Outcome } from "../propagator.ts";
import type { Store } from "../store.ts";
import { PROPAGATORS, STRINGS, WASM_BASE64 } from "./compiled.ts";

const PAGE_BYTES = 2 ** 16;
const MAX_PAGES = 2 ** 16;

/** In `Task.CLASS`: the propagator has been looked at, and stays outside. */
const FOREIGN = -1;

/** Immutable, so engines can share it unobserved. */
let compiled: WebAssembly.Module | undefined;

/** Has a store run on the kernel from now on. False if the platform cannot, as without a JIT. */
export function installKernel(store: Store): boolean {
  if (typeof WebAssembly === "undefined") return false;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(WASM_BASE64));
    const [cells, trail] = [new SharedSpace(), new SharedSpace()];
    const host = { ...outsideFor(store, compiled), cells: cells.memory, trail: trail.memory };
    const { exports } = new WebAssembly.Instance(compiled, { host });
    store.handOver(exports as unknown as Loops, cells, trail);
    return true;
  } catch (thrown) {
    // Each memory reserves gigabytes of addresses, which a process may not be allowed.
    if (thrown instanceof RangeError || thrown instanceof WebAssembly.CompileError) return false;
    throw thrown;
  }
}

/** Shared, though with no other thread, because only such a memory's old arrays outlive its growth. */
class SharedSpace implements Space {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  integers: Int32Array = new Int32Array(this.memory.buffer);

  resize(length: number): void {
    const missing = Int32Array.BYTES_PER_ELEMENT * length - this.integers.byteLength;
    if (missing <= 0) return;
    this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.integers = new Int32Array(this.memory.buffer);
  }
}

/** What the kernel calls out to. Most of it is methods that the store keeps from its other users. */
function outsideFor(store: Store, module: WebAssembly.Module): WebAssembly.ModuleImports {
  const methods = WebAssembly.Module.imports(module)
    .filter(({ kind, name }) => kind === "function" && name in store);
  return {
    ...Object.fromEntries(methods.map(({ name }) => [name, Reflect.get(store, name).bind(store)])),
    keepCommonIntervals: (x: IntVar, y: IntVar): boolean => keepCommonIntervals(store, x, y),
    reduceToEqual: (x: IntVar, y: IntVar): Outcome => reduceToEqual(store, x, y),
    runPropagator(task: number): Outcome {
      if (store.cells[task + Task.CLASS] === 0) adopt(store, task);
      return store.propagatorOf(task).propagate(store);
    },
  };
}

/** Copies a propagator's fields to its task, if the kernel has its class and they fit. */
function adopt(store: Store, task: number): void {
  const propagator = store.propagatorOf(task);
  const index = PROPAGATORS.findIndex(([type]) => type === propagator.constructor);
  const fits = index >= 0 && PROPAGATORS[index][1].every((name, place) => {
    const field: number | string = Reflect.get(propagator, name);
    const value = typeof field === "string" ? STRINGS.indexOf(field) : field;
    store.cells[task + Task.FIELDS + place] = value;
    return value === (value | 0);
  });
  store.cells[task + Task.CLASS] = fits ? index + 1 : FOREIGN;
}

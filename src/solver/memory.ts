import { Register } from "./layout.ts";

const { ALLOCATOR, CELLS_USED, OBJECTS_USED, TRAIL_TOP, TRAIL_LENGTH, MARK, FIRST_FRESH } =
  Register;

/** A block is four cells that are trailed together, followed by the stamp of their last saving. */
const STAMP = 4;
const NEVER_SAVED = -1;

const FIRST_LENGTH = 1024;

/** Unused integers beyond this many are worth giving back. */
const MAX_SPARE = 1 << 22;

/** An array of integers that can grow. */
export interface Space {
  readonly integers: Int32Array;
  /** Makes `integers` at least this long, and no longer if it can. The old array may still be read. */
  resize(length: number): void;
}

class PlainSpace implements Space {
  integers: Int32Array = new Int32Array(FIRST_LENGTH);

  resize(length: number): void {
    const resized = new Int32Array(length);
    resized.set(this.integers.subarray(0, length));
    this.integers = resized;
  }
}

/**
 * Backtrackable memory: integer cells, and a table of objects that cells can refer to by number.
 * Both are allocated like a stack, so that `undoTo` frees all that is newer than its mark.
 */
export class Memory {
  #cellSpace: Space = new PlainSpace();
  #trailSpace: Space = new PlainSpace();
  /** Replaced when it grows: read it again after any call that can allocate or make a hole. */
  cells: Int32Array = this.#cellSpace.integers;
  /** Entries end in their address: `value, ~address` for a cell, four values for a block. */
  #trail: Int32Array = this.#trailSpace.integers;
  readonly #objects: unknown[] = [undefined];

  constructor() {
    this.cells[CELLS_USED] = Register.LENGTH;
    this.cells[OBJECTS_USED] = 1;
    this.cells[ALLOCATOR + STAMP] = NEVER_SAVED;
    this.cells[TRAIL_LENGTH] = this.#trail.length;
  }

  /** Moves the cells and the trail. */
  protected moveTo(cells: Space, trail: Space): void {
    cells.resize(this.cells.length);
    trail.resize(this.#trail.length);
    cells.integers.set(this.cells);
    trail.integers.set(this.#trail);
    this.cells = (this.#cellSpace = cells).integers;
    this.#trail = (this.#trailSpace = trail).integers;
  }

  /** Marks the present state. A mark holds no resource, so it may simply be forgotten. */
  checkpoint(): number {
    const cells = this.cells;
    cells[FIRST_FRESH] = cells[CELLS_USED];
    return cells[MARK] = cells[TRAIL_TOP];
  }

  /** Undoes everything since `mark`, which stays valid. Later marks do not. */
  protected undoTo(mark: number): void {
    const cells = this.cells;
    const trail = this.#trail;
    let top = cells[TRAIL_TOP];
    while (top > mark) {
      const address = trail[top - 1];
      if (address < 0) {
        top -= 2;
        cells[~address] = trail[top];
      } else {
        top -= 5;
        copyBlock(cells, address, trail, top);
        cells[address + STAMP] = NEVER_SAVED;
      }
    }
    cells[FIRST_FRESH] = cells[CELLS_USED];
    cells[MARK] = cells[TRAIL_TOP] = top;
  }

  /** Makes `count` consecutive cells that hold 0, and returns the address of the first. */
  allocate(count: number): number {
    this.saveBlock(ALLOCATOR);
    const start = this.cells[CELLS_USED];
    const end = start + count;
    if (end > this.cells.length) this.#resizeCells(Math.max(2 * this.cells.length, end));
    const cells = this.cells;
    for (let address = start; address < end; address++) cells[address] = 0;
    cells[CELLS_USED] = end;
    return start;
  }

  /** Allocates cells that start with a block. */
  allocateBlock(count: number): number {
    const block = this.allocate(count);
    this.cells[block + STAMP] = this.cells[MARK];
    return block;
  }

  /** Makes one cell that holds a 32-bit `value`. */
  newCell(value: number): number {
    const cell = this.allocate(1);
    this.cells[cell] = value;
    return cell;
  }

  get(cell: number): number {
    return this.cells[cell];
  }

  /** Writes a cell so that `restore` undoes it. */
  set(cell: number, value: number): void {
    const cells = this.cells;
    if (cell < cells[FIRST_FRESH]) {
      const top = cells[TRAIL_TOP];
      if (top + 2 > cells[TRAIL_LENGTH]) this.growTrail();
      const trail = this.#trail;
      trail[top] = cells[cell];
      trail[top + 1] = ~cell;
      cells[TRAIL_TOP] = top + 2;
    }
    cells[cell] = value;
  }

  /** Call before writing to a block directly. It is trailed once per checkpoint. */
  saveBlock(block: number): void {
    const cells = this.cells;
    if (cells[block + STAMP] < cells[MARK]) {
      const top = cells[TRAIL_TOP];
      if (top + 5 > cells[TRAIL_LENGTH]) this.growTrail();
      const trail = this.#trail;
      copyBlock(trail, top, cells, block);
      trail[top + 4] = block;
      cells[block + STAMP] = top;
      cells[TRAIL_TOP] = top + 5;
    }
  }

  /** Puts `entry`, whose first cell is its link, in front of the list that starts at `head`. */
  link(head: number, entry: number): void {
    this.cells[entry] = this.cells[head];
    this.set(head, entry);
  }

  /** The number of cells in use. It grows with every new variable and constraint. */
  get allocated(): number {
    return this.cells[CELLS_USED];
  }

  /** The number of cells and trail entries in use. */
  get footprint(): number {
    return this.cells[CELLS_USED] + this.cells[TRAIL_TOP];
  }

  /** Enters an object in the table, and returns its number, which is never 0. */
  keep(object: unknown): number {
    this.saveBlock(ALLOCATOR);
    const number = this.cells[OBJECTS_USED]++;
    this.#objects[number] = object;
    return number;
  }

  kept<T>(number: number): T {
    return this.#objects[number] as T;
  }

  /** Returns a cell that refers to `object`: `cell` itself, if no mark needs the old object. */
  protected keepInstead(cell: number, object: unknown): number {
    if (cell < this.cells[FIRST_FRESH]) return this.newCell(this.keep(object));
    this.#objects[this.cells[cell]] = object;
    return cell;
  }

  /** Gives back what undone work has left unused. */
  trim(): void {
    const { cells } = this;
    this.#objects.length = cells[OBJECTS_USED];
    if (cells.length + this.#trail.length - this.footprint < MAX_SPARE) return;
    this.#resizeCells(cells[CELLS_USED] + FIRST_LENGTH);
    this.#resizeTrail(cells[TRAIL_TOP] + FIRST_LENGTH);
  }

  protected growTrail(): void {
    this.#resizeTrail(2 * this.#trail.length);
  }

  #resizeTrail(length: number): void {
    this.#trailSpace.resize(length);
    this.#trail = this.#trailSpace.integers;
    this.cells[TRAIL_LENGTH] = this.#trail.length;
  }

  #resizeCells(length: number): void {
    this.#cellSpace.resize(length);
    this.cells = this.#cellSpace.integers;
  }
}

/** In the kernel this is one load and one store of a vector. */
function copyBlock(target: Int32Array, to: number, source: Int32Array, from: number): void {
  target[to] = source[from];
  target[to + 1] = source[from + 1];
  target[to + 2] = source[from + 2];
  target[to + 3] = source[from + 3];
}

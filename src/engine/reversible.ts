import type { Bindings } from "./bindings.ts";
import type { Undo } from "./trail.ts";

/** A value that backtracking restores. It is saved at most once for each choice point. */
export class Reversible<T> {
  declare value: T;
  /** The clock when the cell was made or last saved. */
  declare stamp: number;

  /** A cell that outlives the present goal, as one in a service does, keeps the default `birth`. */
  constructor(value: T, birth = 0) {
    this.value = value;
    this.stamp = birth;
  }

  set(bindings: Bindings, value: T): void {
    if (this.stamp < bindings.boundary) {
      bindings.trail(new SavedValue(this));
      this.stamp = bindings.clock;
    }
    this.value = value;
  }
}

class SavedValue<T> implements Undo {
  declare readonly id: number;
  declare readonly cell: Reversible<T>;
  declare readonly value: T;

  constructor(cell: Reversible<T>) {
    this.id = cell.stamp;
    this.cell = cell;
    this.value = cell.value;
  }

  undo(): void {
    this.cell.value = this.value;
    this.cell.stamp = this.id;
  }
}

import type { Bindings } from "../../engine/bindings.ts";
import type { Undo } from "../../engine/trail.ts";

/** A bucket may hold this many stale members before any sweep. */
const SLACK = 4;

/**
 * A backtrackable collection, oldest first. The first `size` places of an array of `items` are
 * never overwritten, so a search can hold on to both while rules change the store. Members that no
 * longer belong stay until a sweep, which makes a new array.
 */
export class Bucket<T> {
  items: T[] = [];
  size = 0;
  /** The size at which to sweep. Each stale member brings it nearer. */
  limit = SLACK;
  /** The clock when the bucket was made or last saved. */
  stamp: number;

  readonly #belongs: (member: T) => boolean;

  constructor(belongs: (member: T) => boolean, birth = 0) {
    this.#belongs = belongs;
    this.stamp = birth;
  }

  members(): T[] {
    const members: T[] = [];
    for (let i = 0; i < this.size; i++) {
      if (this.#belongs(this.items[i])) members.push(this.items[i]);
    }
    return members;
  }

  add(bindings: Bindings, member: T): void {
    this.#prepare(bindings);
    this.items[this.size++] = member;
  }

  /** Notes that a member has ceased to belong. */
  noteStale(bindings: Bindings): void {
    this.#prepare(bindings);
    this.limit -= 2;
  }

  #prepare(bindings: Bindings): void {
    if (this.stamp < bindings.boundary) {
      bindings.trail(new SavedBucket(this));
      this.stamp = bindings.clock;
    }
    if (this.size < this.limit) return;
    this.items = this.members();
    this.size = this.items.length;
    this.limit = 2 * this.size + 2 * SLACK;
  }
}

class SavedBucket<T> implements Undo {
  declare readonly id: number;
  declare readonly bucket: Bucket<T>;
  declare readonly items: T[];
  declare readonly size: number;
  declare readonly limit: number;

  constructor(bucket: Bucket<T>) {
    this.id = bucket.stamp;
    this.bucket = bucket;
    this.items = bucket.items;
    this.size = bucket.size;
    this.limit = bucket.limit;
  }

  undo(): void {
    const { bucket } = this;
    bucket.stamp = this.id;
    bucket.items = this.items;
    bucket.size = this.size;
    bucket.limit = this.limit;
  }
}

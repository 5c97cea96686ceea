import { Listener, Register, Task, Term, Totals, Variable, Watcher } from "./layout.ts";
import { type IntVar, type Monitor, Wake } from "./propagator.ts";
import { Variables } from "./variables.ts";

const { NONE, MIN, MAX, LISTENS, WATCHERS, TERMS } = Variable;
const { PENDING, NEXT_PENDING, OBSERVED, NEXT_OBSERVED, NEXT_FIXED } = Variable;
const { FIRST_PENDING, LAST_PENDING, FIRST_OBSERVED, LAST_OBSERVED, FIXED_LOG } = Register;
const { QUEUED_COUNT, QUEUES, MONITORED, LAST_EMPTIED, STEPS_LEFT } = Register;
const { WATCHER, EDGE, OBSERVER, LOG, MONITOR } = Listener;
const { NEXT, ORIGIN, STATE, QUEUE } = Task;
const { TASK: WATCHER_TASK, EVENTS } = Watcher;
const { SUM, POSITIVE, NEGATIVE } = Term;
const { RISE, FALL, WIDEST, COUNTDOWN, TASK: SUM_TASK } = Totals;
const { Min, Max, Bounds, Any, Fixed } = Wake;

// The states of a task. One that is running still counts as queued.
const IDLE = 0;
const QUEUED = 1;
const DROPPED = 2;

/** Keeps the count of steps within its cell. */
const DEEPEST_OVERDRAFT = -1_000_000_000;

/** A queue is two cells, its first and last task. There is one for each `Cost`. */
const LAST = 1;
const QUEUE_LENGTH = 2;

/**
 * Turns changes of domains into work: variables whose edges must run, propagators to wake, and news
 * for the store's user. The queues are linked through their members, so they never allocate.
 */
export abstract class Agenda extends Variables {
  /**
   * The tag given to the constraints posted from now on, for the monitor. Leave it 0 when nobody
   * asks: disequalities share an edge only if they have the same origin.
   */
  origin = 0;
  protected activeMonitor: Monitor | undefined = undefined;
  /** The constraint that is running, for the monitor. */
  protected activeOrigin: number | undefined = undefined;

  /** Has `x` entered in the log that `takeFixed` reads, when it becomes fixed. */
  logWhenFixed(x: IntVar): void {
    this.listen(x, LOG, Fixed);
  }

  /** Takes a variable from the log of fixed ones, or `NONE`. `restore` puts it back. */
  takeFixed(): IntVar {
    const x = this.cells[FIXED_LOG];
    if (x !== NONE) this.set(FIXED_LOG, this.cells[x + NEXT_FIXED]);
    return x;
  }

  /** Has `events` of `x` collected for `takeEvents`, besides those already observed. */
  observe(x: IntVar, events: Wake): void {
    this.listen(x, OBSERVER, events);
  }

  /** Stops collecting `events` of `x`. */
  unobserve(x: IntVar, events: Wake): void {
    const listens = this.cells[x + LISTENS];
    if (listens & (events << OBSERVER)) this.set(x + LISTENS, listens & ~(events << OBSERVER));
  }

  get hasEvents(): boolean {
    return this.cells[FIRST_OBSERVED] !== NONE;
  }

  /** Hands over the observed events, each variable once, in the order of their first event. */
  takeEvents(receive: (x: IntVar, events: Wake) => void): void {
    for (let x = this.cells[FIRST_OBSERVED]; x !== NONE; x = this.cells[FIRST_OBSERVED]) {
      const events = this.cells[x + OBSERVED];
      this.#forgetEvents(x);
      receive(x, events);
    }
  }

  protected discardEvents(): void {
    while (this.hasEvents) this.#forgetEvents(this.cells[FIRST_OBSERVED]);
  }

  #forgetEvents(first: IntVar): void {
    const cells = this.cells;
    cells[first + OBSERVED] = 0;
    cells[FIRST_OBSERVED] = cells[first + NEXT_OBSERVED];
  }

  /** Wakes whatever would wake if `events` had just happened to `x`. */
  announce(x: IntVar, events: Wake): void {
    this.#notify(x, events);
    if (events & Bounds) this.#updateSums(x, 0, 0, 0);
  }

  #notify(x: IntVar, events: Wake): void {
    const cells = this.cells;
    const listens = cells[x + LISTENS];
    if (listens & (events << EDGE)) this.markPending(x, events);
    if (listens & (events << WATCHER)) {
      for (let watcher = cells[x + WATCHERS]; watcher !== 0; watcher = cells[watcher]) {
        if (cells[watcher + EVENTS] & events) this.schedule(cells[watcher + WATCHER_TASK]);
      }
    }
    if (listens & (events << LOG)) {
      cells[x + NEXT_FIXED] = cells[FIXED_LOG];
      this.set(FIXED_LOG, x);
    }
    if (listens & (events << OBSERVER)) this.#collect(x, events & (listens >> OBSERVER));
    if (listens & (events << MONITOR)) this.reportPruning(x);
  }

  /** Has the edges of `x` run, as if `events` had happened. */
  markPending(x: IntVar, events: Wake): void {
    const cells = this.cells;
    const pending = cells[x + PENDING];
    cells[x + PENDING] = pending | events;
    if (pending !== 0) return;
    cells[x + NEXT_PENDING] = NONE;
    cells[cells[FIRST_PENDING] === NONE ? FIRST_PENDING : cells[LAST_PENDING] + NEXT_PENDING] = x;
    cells[LAST_PENDING] = x;
  }

  /** Adds `events` to those that one kind of listener wants from `x`. */
  listen(x: IntVar, listener: number, events: Wake): void {
    const listens = this.cells[x + LISTENS];
    const wanted = listens | events | (events << listener);
    if (wanted !== listens) this.set(x + LISTENS, wanted);
  }

  /** Says that an edge or a task is about to prune. */
  enter(constraint: number): void {
    if (this.cells[MONITORED] !== 0) this.reportRun(constraint);
  }

  protected reportRun(constraint: number): void {
    this.activeOrigin = this.cells[constraint + ORIGIN];
    this.activeMonitor?.ran(this.activeOrigin);
  }

  protected reportPruning(x: IntVar): void {
    this.activeMonitor?.pruned(this.activeOrigin ?? this.origin, x);
  }

  /** Counts a long run as `steps` more, of some 100 ns each, so that pauses stay frequent. */
  spend(steps: number): void {
    this.cells[STEPS_LEFT] = Math.max(this.cells[STEPS_LEFT] - steps, DEEPEST_OVERDRAFT);
  }

  isDropped(task: number): boolean {
    return this.cells[task + STATE] === DROPPED;
  }

  protected changed(x: IntVar, oldMin: number, oldMax: number): boolean {
    const cells = this.cells;
    const min = cells[x + MIN];
    const max = cells[x + MAX];
    // Arithmetic on the comparisons spares three branches that the processor cannot predict.
    const fixed = +(min === max);
    const events = Any | +(min !== oldMin) * Min | +(max !== oldMax) * Max | fixed * Fixed;
    if (cells[x + LISTENS] & events) this.#notify(x, events);
    if (cells[x + TERMS] === 0 || (events & Bounds) === 0) return true;
    return this.#updateSums(x, (min - oldMin) | 0, (oldMax - max) | 0, fixed);
  }

  protected emptied(x: IntVar): false {
    this.cells[LAST_EMPTIED] = x;
    return false;
  }

  /** Whether `propagate` has nothing to do. */
  get isIdle(): boolean {
    return this.cells[FIRST_PENDING] === NONE && this.cells[QUEUED_COUNT] === 0;
  }

  /** Takes a variable whose edges must run, or `NONE`. Its `PENDING` is the caller's to clear. */
  protected takePending(): IntVar {
    const x = this.cells[FIRST_PENDING];
    if (x !== NONE) this.cells[FIRST_PENDING] = this.cells[x + NEXT_PENDING];
    return x;
  }

  protected queueFor(cost: number): number {
    return QUEUES + cost * QUEUE_LENGTH;
  }

  protected schedule(task: number): void {
    const cells = this.cells;
    if (cells[task + STATE] !== IDLE) return;
    cells[task + STATE] = QUEUED;
    cells[task + NEXT] = 0;
    const queue = cells[task + QUEUE];
    cells[cells[queue] === 0 ? queue : cells[queue + LAST] + NEXT] = task;
    cells[queue + LAST] = task;
    cells[QUEUED_COUNT]++;
  }

  /** Takes the first of the cheapest tasks, or 0. Nothing wakes it until it is released. */
  protected takeTask(): number {
    const cells = this.cells;
    if (cells[QUEUED_COUNT] === 0) return 0;
    cells[QUEUED_COUNT]--;
    let queue: number = QUEUES;
    while (cells[queue] === 0) queue += QUEUE_LENGTH;
    const task = cells[queue];
    cells[queue] = cells[task + NEXT];
    return task;
  }

  protected release(task: number): void {
    this.cells[task + STATE] = IDLE;
  }

  protected drop(task: number): void {
    this.set(task + STATE, DROPPED);
  }

  /** Forgets all the work that is waiting. */
  protected clearWork(): void {
    for (let x = this.takePending(); x !== NONE; x = this.takePending()) {
      this.cells[x + PENDING] = 0;
    }
    for (let task = this.takeTask(); task !== 0; task = this.takeTask()) this.release(task);
  }

  /** Takes all the work that is waiting, and returns a function that puts it back. */
  protected takeWork(): () => void {
    const pending: [IntVar, Wake][] = [];
    const tasks: number[] = [];
    for (let x = this.takePending(); x !== NONE; x = this.takePending()) {
      pending.push([x, this.cells[x + PENDING]]);
      this.cells[x + PENDING] = 0;
    }
    for (let task = this.takeTask(); task !== 0; task = this.takeTask()) {
      tasks.push(task);
      this.release(task);
    }
    return () => {
      for (const [x, events] of pending) this.markPending(x, events);
      for (const task of tasks) this.schedule(task);
    };
  }

  #collect(x: IntVar, events: Wake): void {
    const cells = this.cells;
    const observed = cells[x + OBSERVED];
    cells[x + OBSERVED] = observed | events;
    if (observed !== 0) return;
    cells[x + NEXT_OBSERVED] = NONE;
    cells[cells[FIRST_OBSERVED] === NONE ? FIRST_OBSERVED : cells[LAST_OBSERVED] + NEXT_OBSERVED] =
      x;
    cells[LAST_OBSERVED] = x;
  }

  /** Keeps the running sums over `x` up to date, and wakes only those that may have work. */
  #updateSums(x: IntVar, raised: number, lowered: number, fixed: number): boolean {
    const cells = this.cells;
    let room = 0;
    for (let term = cells[x + TERMS]; term !== 0; term = cells[term]) {
      const sum = cells[term + SUM];
      const positive = cells[term + POSITIVE];
      const negative = cells[term + NEGATIVE];
      const rise =
        (cells[sum + RISE] - Math.imul(positive, raised) - Math.imul(negative, lowered)) | 0;
      const fall =
        (cells[sum + FALL] - Math.imul(positive, lowered) - Math.imul(negative, raised)) | 0;
      room |= rise | fall;
      this.saveBlock(sum);
      cells[sum + RISE] = rise;
      cells[sum + FALL] = fall;
      const countdown = cells[sum + COUNTDOWN] -= fixed;
      const widest = cells[sum + WIDEST];
      if (((rise - widest) | (fall - widest)) < 0 || countdown === 0) {
        this.schedule(cells[sum + SUM_TASK]);
      }
    }
    // A sum that has failed is scheduled too. A monitor waits for that, to learn which it is.
    return room >= 0 || cells[MONITORED] !== 0;
  }
}

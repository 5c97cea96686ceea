import { argsOf, arityOf, type Callable, Cons, nameOf, NIL, type Term } from "../terms/term.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { listOf } from "../terms/lists.ts";
import { type Continuation, continuation, type Step } from "./continuation.ts";
import type { Link } from "./link.ts";
import type { Machine } from "./machine.ts";
import type { Module } from "./modules.ts";
import { Procedure } from "./procedure.ts";
import { Reversible } from "./reversible.ts";
import { addSuspension, liveSuspensions, Suspension, SuspensionState } from "./suspension.ts";

const { Sleeping, Scheduled, Dead } = SuspensionState;

/** The priority of a suspension that is given none, and the one at which woken goals run. */
export const DEFAULT_PRIORITY = 2;
/** The least urgent priority, at which a query runs. */
export const PROGRAM_PRIORITY = 12;

/**
 * Where a goal joins those of its priority. In ECLiPSe all go first. Those that wait for a domain to
 * shrink go last here, which reaches the same fixpoint with about half the work.
 */
type Position = "first" | "last";

/**
 * The scheduled goals of one priority, and then those of later priorities. It never changes,
 * so that saving it for backtracking is saving one pointer.
 */
interface Queue {
  readonly priority: number;
  /** Next to run first, and never empty. */
  readonly front: Cons;
  /** Those that follow, last to run first. */
  readonly back: Term;
  readonly later: Queue | undefined;
}

function enqueue(queue: Queue | undefined, suspension: Suspension, first: boolean): Queue {
  if (queue === undefined || suspension.priority < queue.priority) {
    const front = new Cons(suspension, NIL);
    return { priority: suspension.priority, front, back: NIL, later: queue };
  }
  const { priority, front, back, later } = queue;
  if (priority < suspension.priority) {
    return { priority, front, back, later: enqueue(later, suspension, first) };
  }
  return first
    ? { priority, front: new Cons(suspension, front), back, later }
    : { priority, front, back: new Cons(suspension, back), later };
}

function dequeue({ priority, front, back, later }: Queue): Queue | undefined {
  if (front.tail instanceof Cons) return { priority, front: front.tail, back, later };
  let reversed: Term = NIL;
  for (let cell = back; cell instanceof Cons; cell = cell.tail) {
    reversed = new Cons(cell.head, reversed);
  }
  return reversed instanceof Cons ? { priority, front: reversed, back: NIL, later } : later;
}

/** Keeps the delayed goals, and runs the woken ones in order of priority. */
export class Scheduler {
  /** Only goals more urgent than this interrupt the running one. */
  readonly priority: Reversible<number> = new Reversible(PROGRAM_PRIORITY);
  /** Set while attributes hear of a binding. */
  inUnification = false;

  readonly #m: Machine;
  readonly #queue = new Reversible<Queue | undefined>(undefined);
  /**
   * What unification has woken since the last call, newest first. These join the queue together,
   * so that they run in the order of their bindings.
   */
  readonly #unified = new Reversible<Term>(NIL);
  readonly #all = new Reversible<Term>(NIL);
  #untilSweep = 0;

  constructor(m: Machine) {
    this.#m = m;
  }

  /** A sleeping suspension that is in no list yet. Priority 0 means the predicate's own. */
  suspend(goal: Callable, priority: number, module: Module): Suspension {
    return this.suspendCall(goal, priority, module.link(nameOf(goal), arityOf(goal)));
  }

  /** Like `suspend`, for a caller that knows the goal's predicate. */
  suspendCall(goal: Callable, priority: number, link: Link): Suspension {
    const { definition } = link;
    const procedure = definition instanceof Procedure ? definition : undefined;
    const suspension = new Suspension(
      this.#m.nextId(),
      goal,
      link,
      priority || (procedure?.priority ?? DEFAULT_PRIORITY),
      procedure?.runPriority ?? DEFAULT_PRIORITY,
      procedure?.demon ?? false,
    );
    if (--this.#untilSweep < 0) this.#sweep();
    this.#all.set(this.#m, addSuspension(suspension, this.#all.value));
    this.#m.monitor?.delayed(suspension);
    return suspension;
  }

  /** Drops dead suspensions from the list of all, seldom enough to cost a constant for each. */
  #sweep(): void {
    const live = this.delayed();
    this.#all.set(this.#m, listOf(live.reverse()));
    this.#untilSweep = 1024 + live.length;
  }

  /** Every live suspension, oldest first. */
  delayed(): Suspension[] {
    return liveSuspensions(this.#all.value);
  }

  /** Whether a suspension made after the clock read `time` is alive. */
  hasDelayedSince(time: number): boolean {
    for (let cell = this.#all.value; cell instanceof Cons; cell = cell.tail) {
      const suspension = cell.head as Suspension;
      if (suspension.id < time) break;
      if (suspension.alive) return true;
    }
    return false;
  }

  /** A token that stays the same until a goal is scheduled or run. */
  get agenda(): unknown {
    return this.#unified.value === NIL ? this.#queue.value : this.#unified.value;
  }

  /** Sets the priority for a goal that is about to run, and returns the continuation to give it. */
  atPriority(priority: number, k: Continuation): Continuation {
    const outer = this.priority.value;
    this.priority.set(this.#m, priority);
    return continuation(() => {
      this.priority.set(this.#m, outer);
      return this.wake(k);
    });
  }

  /** Until backtracking, forgets the scheduled goals and lets any that wake interrupt, as in a query. */
  startAfresh(): void {
    this.#queue.set(this.#m, undefined);
    this.priority.set(this.#m, PROGRAM_PRIORITY);
  }

  kill(suspension: Suspension): void {
    if (suspension.alive) suspension.setState(this.#m, Dead);
  }

  /** Queues a sleeping goal. It runs after the next `requestWake` or binding of an attributed variable. */
  schedule(suspension: Suspension, position: Position = "first"): void {
    if (suspension.state !== Sleeping) return;
    suspension.setState(this.#m, Scheduled);
    const first = position === "first";
    if (first && this.inUnification) {
      this.#unified.set(this.#m, new Cons(suspension, this.#unified.value));
      this.#m.woken = true;
    } else this.#queue.set(this.#m, enqueue(this.#queue.value, suspension, first));
  }

  #enqueueUnified(): void {
    let queue = this.#queue.value;
    for (let cell = this.#unified.value; cell instanceof Cons; cell = cell.tail) {
      queue = enqueue(queue, cell.head as Suspension, true);
    }
    this.#queue.set(this.#m, queue);
    this.#unified.set(this.#m, NIL);
  }

  /** Schedules a suspension list to run oldest first. Returns what stays in it: the live demons. */
  scheduleList(list: Term, position: Position = "first"): Term {
    // Putting each goal first, from the newest on, leaves the oldest in front.
    const isInOrder = position === "first" && !this.inUnification;
    let oldestFirst: Term = NIL;
    let demons = 0;
    let length = 0;
    for (let cell = list; cell !== NIL; cell = cell.tail, length++) {
      if (!(cell instanceof Cons && cell.head instanceof Suspension)) {
        return this.scheduleList(listOf(liveSuspensions(list).reverse()), position);
      }
      if (length === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(list);
      const suspension = cell.head;
      if (suspension.demon && suspension.state !== Dead) demons++;
      if (isInOrder) this.schedule(suspension, position);
      else if (suspension.state === Sleeping) oldestFirst = new Cons(suspension, oldestFirst);
    }
    for (let cell: Term = oldestFirst; cell !== NIL; cell = (cell as Cons).tail) {
      this.schedule((cell as Cons).head as Suspension, position);
    }
    if (demons === 0 || demons === length) return demons === 0 ? NIL : list;
    return listOf(liveSuspensions(list).filter(({ demon }) => demon).reverse());
  }

  /** Whether a scheduled goal is urgent enough to interrupt the running one. */
  get hasUrgent(): boolean {
    const queue = this.#queue.value;
    return queue !== undefined && queue.priority < this.priority.value;
  }

  /** `wake/0`: has the urgent goals run before the next call. */
  requestWake(): void {
    if (this.hasUrgent) this.#m.woken = true;
  }

  /** Runs the urgent goals, and those that they wake in turn, and goes on with `k`. */
  wake(k: Continuation): Step {
    if (this.#unified.value !== NIL) this.#enqueueUnified();
    return this.hasUrgent ? this.#runUrgent(k) : k;
  }

  #runUrgent(k: Continuation): Continuation {
    const m = this.#m;
    const outer = this.priority.value;
    const next: Continuation = continuation(() => {
      for (let queue; (queue = this.#queue.value) !== undefined && queue.priority < outer;) {
        const suspension = queue.front.head as Suspension;
        this.#queue.set(m, dequeue(queue));
        if (suspension.state !== Scheduled) continue;
        suspension.setState(m, suspension.demon ? Sleeping : Dead);
        this.priority.set(m, Math.min(suspension.priority, suspension.runPriority));
        const { goal, link } = suspension;
        if (m.monitor !== undefined) return m.monitor.resume(suspension, next);
        return link.definition instanceof Procedure
          ? link.call(next, argsOf(goal))
          : m.call(goal, link.module, next);
      }
      this.priority.set(m, outer);
      return k;
    });
    return next;
  }
}

import { Agenda } from "./agenda.ts";
import { runGroups } from "./edges/all_different.ts";
import { runDisjunctions } from "./edges/disjunction.ts";
import { runEquivalences } from "./edges/equivalence.ts";
import { runPredecessors, runSuccessors } from "./edges/less_equal.ts";
import { runNotEquals } from "./edges/not_equal.ts";
import { runThresholds } from "./edges/threshold.ts";
import { Register, Variable } from "./layout.ts";
import { type IntVar, Outcome, Status, Wake } from "./propagator.ts";

const { NONE, PENDING, NOT_EQUALS, GROUPS, SUCCESSORS, PREDECESSORS, DISJUNCTIONS } = Variable;
const { EQUIVALENCES, THRESHOLDS, DEGREE, SILENCED } = Variable;
const { FIRST_PENDING, COST_BOUNDS, WAITING_WORK, MONITORED, LAST_EMPTIED, STEPS_LEFT } = Register;
const { RUNS, VALUES_TRIED, VALUES_FAILED, VALUE } = Register;
const { Min, Max, Bounds, Fixed } = Wake;
const { Failed, Unfinished, Entailed } = Outcome;

/** Steps of propagation in about a millisecond. */
export const BUDGET = 10_000;

/** The solver's inner loops. They run as they stand here, or as WebAssembly: see kernel/mod.ts. */
export interface Loops {
  runAgenda(): Status;
  rewind(mark: number): void;
  runValues(mark: number, x: IntVar, after: number): Status;
}

/** Works off the agenda. What needs objects is left to the store. */
export abstract class Propagation extends Agenda implements Loops {
  protected abstract runPropagator(task: number): Outcome;
  protected abstract withinCostBounds(): boolean;
  /** Whether the variable lies on a cycle of inequalities that cannot hold. */
  protected abstract isOnImpossibleCycle(x: IntVar): boolean;
  /** Tells of the value that `Store.replace` has left. */
  protected abstract breakSilence(x: IntVar): void;
  protected abstract resumeWaitingWork(): void;
  protected abstract reportEnd(status: Status): void;

  /** Narrows `x` to one value. If `Store.replace` has already done so, the consequences come now. */
  fix(x: IntVar, value: number): boolean {
    if (this.cells[x + SILENCED] !== 0) this.breakSilence(x);
    return this.setBounds(x, value, value);
  }

  /** See `Store.propagate`. */
  runAgenda(): Status {
    this.cells[STEPS_LEFT] = BUDGET;
    if (this.cells[COST_BOUNDS] !== 0 && !this.withinCostBounds()) return Status.Failed;
    const status = this.#run();
    if (this.cells[MONITORED] !== 0) this.reportEnd(status);
    return status;
  }

  /** See `Store.restore`. */
  rewind(mark: number): void {
    if (!this.isIdle) this.clearWork();
    this.discardEvents();
    this.cells[LAST_EMPTIED] = NONE;
    this.undoTo(mark);
    if (this.cells[WAITING_WORK] !== 0) this.resumeWaitingWork();
  }

  /** See `Store.tryValues`. */
  runValues(mark: number, x: IntVar, after: number): Status {
    let status = Status.Failed;
    let stepsLeft = BUDGET;
    let isLast = false;
    for (let value = after; status === Status.Failed && !isLast && stepsLeft > 0;) {
      this.rewind(mark);
      value = this.cells[VALUE] = this.next(x, value);
      isLast = value === this.max(x);
      this.cells[VALUES_TRIED]++;
      this.cells[STEPS_LEFT] = BUDGET;
      if (this.fix(x, value)) status = this.runAgenda();
      if (status === Status.Failed) this.cells[VALUES_FAILED]++;
      stepsLeft -= 1 + BUDGET - this.cells[STEPS_LEFT];
    }
    this.cells[STEPS_LEFT] = stepsLeft;
    return status;
  }

  #run(): Status {
    for (; this.cells[STEPS_LEFT] > 0; this.cells[STEPS_LEFT]--) {
      const x = this.takePending();
      if (x !== NONE) {
        if (!this.#runEdges(x)) return Status.Failed;
        continue;
      }
      const task = this.takeTask();
      if (task === 0) return Status.Consistent;
      if (!this.#runTask(task)) return Status.Failed;
    }
    const busy = this.cells[FIRST_PENDING];
    return busy !== NONE && this.isOnImpossibleCycle(busy) ? Status.Failed : Status.Paused;
  }

  #runTask(task: number): boolean {
    this.cells[RUNS]++;
    this.enter(task);
    const outcome = this.runPropagator(task);
    this.release(task);
    if (outcome === Entailed) this.drop(task);
    else if (outcome === Unfinished) this.schedule(task);
    return outcome !== Failed;
  }

  #runEdges(x: IntVar): boolean {
    // Edges allocate no edges, so these heads stay right even if the cells are replaced.
    const cells = this.cells;
    const events = cells[x + PENDING];
    cells[x + PENDING] = 0;
    cells[STEPS_LEFT] -= cells[x + DEGREE] >> 4;
    cells[RUNS]++;
    if (events & Fixed) {
      if (cells[x + NOT_EQUALS] !== 0 && !runNotEquals(this, x)) return false;
      if (cells[x + GROUPS] !== 0 && !runGroups(this, x)) return false;
    }
    if (events & Min && cells[x + SUCCESSORS] !== 0 && !runSuccessors(this, x)) return false;
    if (events & Max && cells[x + PREDECESSORS] !== 0 && !runPredecessors(this, x)) return false;
    if (cells[x + DISJUNCTIONS] !== 0 && !runDisjunctions(this, x)) return false;
    if (cells[x + EQUIVALENCES] !== 0 && !runEquivalences(this, x)) return false;
    return cells[x + THRESHOLDS] === 0 || (events & Bounds) === 0 || runThresholds(this, x);
  }
}

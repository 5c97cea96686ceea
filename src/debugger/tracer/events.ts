import type { Machine } from "../../engine/machine.ts";
import { Bridge } from "../../fd/bridge.ts";
import { type IntVar, liveConstraints } from "../../solver/mod.ts";
import type { Var } from "../../terms/term.ts";
import { type Frame, Origins } from "../frame.ts";
import type { Port } from "../observer.ts";
import type { Condition, Event } from "./event.ts";
import type { Names } from "./names.ts";

/** The most events that wait to be shown. One propagation can have millions. */
const MAX_WAITING = 2000;

/**
 * Turns what a watch reports into events. Neither the solver nor `suspend/3` can wait for the user,
 * so from the first of their events that is wanted, they are kept until the next port.
 */
export class Events {
  /** Oldest first. */
  readonly waiting: Event[] = [];
  /** How many there was no room for. */
  lost = 0;

  readonly #fd: Bridge;
  readonly #origins: Origins;
  readonly #names: Names;
  readonly #isWanted: Condition;
  #reduced = new Set<Var>();
  /** The built-in constraint that has woken, and is running. */
  #running: Pick<Event, "frame" | "parent"> | undefined;
  #posted: Frame | undefined;
  /** How many the store had at the latest port. */
  #variables = 0;

  constructor(m: Machine, names: Names, isWanted: Condition) {
    this.#fd = m.service(Bridge);
    this.#origins = m.service(Origins);
    this.#names = names;
    this.#isWanted = isWanted;
  }

  /** Adds the port of a goal, after whatever that implies. */
  port(port: Port, frame: Frame): void {
    this.#variables = this.#fd.store.variableCount;
    const isUndone = port === "FAIL" || port === "REDO";
    if (isUndone) {
      this.#running = undefined;
      this.#reduced = new Set();
    }
    this.#finishRun("EXIT");
    if (this.#posted === frame && !isUndone) {
      this.#posted = undefined;
      const delay = { ...this.#event("DELAY", frame, frame), reduced: new Set<Var>() };
      if (this.#isKept(delay) && this.#isLive(frame)) this.#keep(delay);
    }
    const event = this.#event(port, frame, frame.parent);
    this.#reduced = new Set();
    if (this.#isKept(event)) this.waiting.push(event);
  }

  delayed(frame: Frame): void {
    this.#finishRun("EXIT");
    this.#add({ ...this.#event("DELAY", frame, frame.parent), isWoken: !!frame.parent?.owner });
  }

  posted(frame: Frame): void {
    const { store } = this.#fd;
    this.#posted = frame;
    for (let i = this.#variables; i < store.variableCount; i++) this.pruned(store.variableAt(i));
  }

  /** A constraint that runs twice in a row, as one over many variables does, has one event. */
  ran(constraint: Frame | undefined, current: Frame | undefined): void {
    if (constraint === this.#running?.frame) return;
    this.#finishRun("EXIT");
    if (constraint === undefined || constraint === current) return;
    this.#running = { frame: constraint, parent: current };
    this.#add({ ...this.#event("RESUME", constraint, current), isWoken: true });
  }

  pruned(variable: IntVar): void {
    const attribute = this.#fd.attributeFor(variable);
    if (attribute !== undefined) this.#reduced.add(attribute.owner);
  }

  failed(): void {
    this.#finishRun("FAIL");
  }

  #finishRun(port: "EXIT" | "FAIL"): void {
    if (this.#running === undefined) return;
    const { frame, parent } = this.#running;
    this.#running = undefined;
    this.#add({ ...this.#event(port, frame, parent), isWoken: true });
  }

  #event(port: Port, frame: Frame, parent: Frame | undefined): Event {
    return { port, frame, parent, isWoken: frame.owner !== undefined, reduced: this.#reduced };
  }

  #add(event: Event): void {
    if (this.#reduced.size > 0) this.#reduced = new Set();
    if (this.#isKept(event)) this.#keep({ ...event, reduced: new Set(event.reduced) });
  }

  #isKept(event: Event): boolean {
    return this.waiting.length > 0 || this.#isWanted(event);
  }

  #keep(event: Event): void {
    if (this.waiting.length >= MAX_WAITING) this.lost++;
    else this.waiting.push({ ...event, text: this.#names.goalOf(event.frame) });
  }

  #isLive(frame: Frame): boolean {
    return liveConstraints(this.#fd.store).some(({ origin }) =>
      this.#origins.frameOf(origin) === frame
    );
  }
}

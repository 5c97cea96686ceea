/** Events that are posted after a time. They lapse when the query ends. */

import { type Builtins, det, fn } from "../../engine/builtin.ts";
import type { Job } from "../../engine/continuation.ts";
import type { Machine } from "../../engine/machine.ts";
import { Timers } from "../../engine/timers.ts";
import { unexpected } from "../../terms/expect.ts";
import { listItems, listOf } from "../../terms/lists.ts";
import { atom, deref, Float, isNumeric, match, struct, type Term } from "../../terms/term.ts";
import { expectSeconds } from "../arguments.ts";
import { EventQueue, expectEvent, type PostedEvent } from "./queue.ts";

const EVERY = atom("every");
const MINUS = atom("-");

interface Pending {
  readonly event: PostedEvent;
  /** Seconds, or `every(Seconds)`. */
  readonly when: Term;
  readonly due: number;
  readonly job: Job;
  readonly cancel: () => void;
}

/** A service of the machine. */
class AfterEvents {
  readonly #m: Machine;
  #started: Pending[] = [];

  constructor(m: Machine) {
    this.#m = m;
  }

  /** The soonest first. */
  pending(): Pending[] {
    const timers = this.#m.service(Timers);
    this.#started = this.#started.filter(({ job }) => timers.has(job));
    return this.#started.sort((a, b) => a.due - b.due);
  }

  /** Returns the time at which the event is due. */
  start(event: PostedEvent, time: Term): number {
    const m = this.#m;
    const period = match(deref(time), EVERY, 1);
    const seconds = expectSeconds(period?.[0] ?? time);
    const when = period === undefined ? deref(time) : struct("every", deref(period[0]));
    const job: Job = (k) => {
      if (period !== undefined) this.start(event, when);
      return m.service(EventQueue).post([event], k);
    };
    const due = m.host.now() / 1000 + seconds;
    const cancel = m.service(Timers).after(1000 * seconds, job);
    this.pending().push({ event, when, due, job, cancel });
    return due;
  }

  /** Returns what it has cancelled, in the form that `events_after/1` takes. */
  cancel(event: PostedEvent): Term[] {
    const now = this.#m.host.now() / 1000;
    return this.pending().filter((it) => it.event === event).map(({ when, due, cancel }) => {
      cancel();
      return struct("-", event, isNumeric(when) ? new Float(Math.max(0, due - now)) : when);
    });
  }
}

function start(m: Machine, event: Term, time: Term): Float {
  return new Float(m.service(AfterEvents).start(expectEvent(event), time));
}

export const AFTER_EVENT_BUILTINS: Builtins = {
  "event_after/2": det((m, event, seconds) => {
    start(m, event, seconds);
    return true;
  }),
  "event_after/3": fn(start),
  "event_after_every/2": det((m, event, seconds) => {
    start(m, event, struct("every", seconds));
    return true;
  }),
  "events_after/1": det((m, events) => {
    for (const item of listItems(events)) {
      const pair = match(item, MINUS, 2);
      if (pair === undefined) throw unexpected(item, "Event-Time");
      start(m, pair[0], pair[1]);
    }
    return true;
  }),
  "cancel_after_event/1": det((m, event) =>
    m.service(AfterEvents).cancel(expectEvent(event)).length > 0
  ),
  "cancel_after_event/2": fn((m, event) =>
    listOf(m.service(AfterEvents).cancel(expectEvent(event)))
  ),
  "current_after_events/1": fn((m) =>
    listOf(
      m.service(AfterEvents).pending().map(({ event, when, due }) =>
        struct("due", struct("-", event, when), new Float(due))
      ),
    )
  ),
};

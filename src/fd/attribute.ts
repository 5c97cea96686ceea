import { type Attribute, AttVar, notifyConstrained, type Restorer } from "../engine/attributes.ts";
import type { Machine } from "../engine/machine.ts";
import {
  addSuspension,
  appendSuspensions,
  liveSuspensions,
  type Suspension,
} from "../engine/suspension.ts";
import type { Undo } from "../engine/trail.ts";
import { countConstraints, type IntVar, unify, Wake } from "../solver/mod.ts";
import { type Atom, atom, NIL, Struct, type Term, Var } from "../terms/term.ts";
import { findVariable } from "../terms/variables.ts";
import type { Bridge } from "./bridge.ts";
import { DomainTerm } from "./domain_term.ts";
import { residualGoals } from "./residuals.ts";
import { FIRST_SYMBOL } from "./symbols.ts";

export const FD: Atom = atom("fd");

// The places of the arguments of `fd{domain:D, min:Mi, max:Ma, any:A}`, counted from 0.
const DOMAIN = 0;
const MIN = 1;
const MAX = 2;
const ANY = 3;
const [MIN_NAME, MAX_NAME, ANY_NAME] = ["min", "max", "any"].map(atom);
/** The event that wakes the list in each place. */
const EVENTS = [0, Wake.Min, Wake.Max, Wake.Any];

/** Most variables have no goals waiting, and share these fields until they do. */
const NO_FIELDS: Term[] = [NIL, NIL, NIL, NIL];

/** The place of a list that is given by name or by position. */
function placeOf(list: Atom | number): number {
  if (typeof list === "number") return list - 1;
  return list === MIN_NAME ? MIN : list === MAX_NAME ? MAX : list === ANY_NAME ? ANY : DOMAIN;
}

/** The fd attribute of a dereferenced term, if it is a domain variable. */
export function attributeOf(term: Term): FdAttribute | undefined {
  return term instanceof AttVar ? term.solver as FdAttribute | undefined : undefined;
}

class SavedLists implements Undo {
  declare readonly id: number;
  declare readonly attribute: FdAttribute;
  declare readonly fields: Term[];
  declare readonly min: Term;
  declare readonly max: Term;
  declare readonly any: Term;

  constructor(attribute: FdAttribute, fields: Term[]) {
    this.id = attribute.stamp;
    this.attribute = attribute;
    this.fields = fields;
    this.min = fields[MIN];
    this.max = fields[MAX];
    this.any = fields[ANY];
  }

  undo(): void {
    const { fields } = this;
    fields[MIN] = this.min;
    fields[MAX] = this.max;
    fields[ANY] = this.any;
    this.attribute.stamp = this.id;
  }
}

/** Ties a domain variable to its variable in the store, and holds the goals that wait on it. */
export class FdAttribute implements Attribute, Undo {
  readonly name: Atom = FD;
  readonly id = 0;
  /** The arguments of the `fd` structure. A program that asks for it shares them with us. */
  #fields: Term[] = NO_FIELDS;
  /** Whether a program has the structure, and so can add to the lists behind our back. */
  #exposed = false;
  /** The clock when the lists were last saved, as in `Reversible`. */
  stamp = 0;

  constructor(
    readonly fd: Bridge,
    readonly owner: AttVar,
    readonly variable: IntVar,
    readonly ordinal: number,
    /** Whether the values from `FIRST_SYMBOL` up are codes. */
    readonly symbolic: boolean,
  ) {}

  /** Whether only integers are left in the domain. */
  get isInteger(): boolean {
    return !this.symbolic || this.fd.store.max(this.variable) < FIRST_SYMBOL;
  }

  domain(): DomainTerm {
    const { fd: { store, symbols }, variable } = this;
    if (this.symbolic) return DomainTerm.fromCodes(symbols, store.domain(variable));
    const min = store.min(variable);
    const max = store.max(variable);
    if (store.size(variable) === max - min + 1) return DomainTerm.interval(symbols, min, max);
    return DomainTerm.from(symbols, store.domain(variable));
  }

  /** What the store calls a value, unless the variable could never have had it. */
  encode(value: Term): number | undefined {
    if (!this.symbolic) return typeof value === "number" ? value : undefined;
    if (typeof value !== "number") return this.fd.symbols.find(value);
    return value < FIRST_SYMBOL ? value : undefined;
  }

  decode(code: number): Term {
    return this.symbolic && code >= FIRST_SYMBOL ? this.fd.symbols.termOf(code) : code;
  }

  bound(m: Machine, _owner: AttVar, value: Term): boolean {
    const { fd } = this;
    fd.touch();
    if (value instanceof AttVar) {
      if (!this.#merge(m, value)) return false;
    } else {
      const code = this.encode(value);
      if (code === undefined || !fd.store.fix(this.variable, code)) return false;
      fd.scheduleGoals();
    }
    fd.deferPropagation();
    return true;
  }

  /** Schedules the goals that wait for what has happened to the domain. */
  notify(m: Machine, events: Wake): void {
    const { isInteger } = this;
    if (events & Wake.Max && isInteger) this.#schedule(m, MAX);
    if (events & Wake.Min && isInteger) this.#schedule(m, MIN);
    if (events & Wake.Any) {
      this.#schedule(m, ANY);
      notifyConstrained(m, this.owner);
    }
  }

  watched(): void {
    const { inst, bound, constrained, others } = this.owner;
    if (inst !== NIL || bound !== NIL || others.length > 0) this.#observe(Wake.Fixed);
    if (constrained !== NIL) this.#observe(Wake.Any);
  }

  attach(m: Machine, list: Atom | number, suspension: Suspension): boolean {
    const place = placeOf(list);
    if (place < MIN || place > ANY) return false;
    this.#setList(m, place, addSuspension(suspension, this.#fields[place]));
    return true;
  }

  suspensions(): Suspension[] {
    return this.#fields === NO_FIELDS ? [] : this.#fields.slice(MIN).flatMap(liveSuspensions);
  }

  constraintGoals(): Term[] {
    const { fd, owner } = this;
    return residualGoals(fd).filter((goal) => findVariable(goal, (it) => it === owner));
  }

  countConstraints(): number {
    return countConstraints(this.fd.store, this.variable);
  }

  term(m: Machine): Term {
    this.#ownFields();
    this.#exposed = true;
    this.#observe(Wake.Bounds | Wake.Any);
    m.assign(this.#fields, DOMAIN, this.domain(), this.owner.birth);
    return new Struct(FD, this.#fields);
  }

  snapshot(): Restorer {
    const { fd } = this;
    const domain = this.domain();
    return (_, fresh) => {
      fd.touch();
      fd.declare(fresh, domain);
      return true;
    };
  }

  portray(): Term {
    return this.domain().portray();
  }

  covers(specific: Term): boolean {
    if (!(specific instanceof Var)) return this.domain().contains(specific);
    return attributeOf(specific)?.domain().isSubsetOf(this.domain()) ?? false;
  }

  /** The attribute is its own trail entry, which takes it off the bridge's table. */
  undo(): void {
    this.fd.forget(this.ordinal);
  }

  /** Hands the domain and the waiting goals to the variable that the owner is now bound to. */
  #merge(m: Machine, survivor: AttVar): boolean {
    const { fd, variable, symbolic } = this;
    const { store } = fd;
    let heir = attributeOf(survivor);
    if (heir === undefined) {
      heir = fd.adopt(survivor, variable, symbolic);
      notifyConstrained(m, survivor);
    } else {
      const mixed = symbolic ? variable : heir.variable;
      if (symbolic !== heir.symbolic && !store.setMax(mixed, FIRST_SYMBOL - 1)) return false;
      if (!unify(store, variable, heir.variable)) return false;
      fd.scheduleGoals();
      store.unobserve(variable, Wake.Bounds | Wake.Any | Wake.Fixed);
    }
    for (let place = MIN; place <= ANY; place++) {
      const list = this.#fields[place];
      if (list !== NIL) heir.#setList(m, place, appendSuspensions(list, heir.#fields[place]));
    }
    return true;
  }

  #ownFields(): void {
    if (this.#fields === NO_FIELDS) this.#fields = [NIL, NIL, NIL, NIL];
  }

  #setList(m: Machine, place: number, list: Term): void {
    this.#ownFields();
    this.#saveLists(m);
    if (this.#fields[place] === NIL) this.#observe(EVENTS[place]);
    this.#fields[place] = list;
  }

  /** A constraint in Prolog changes the lists at every waking; they are saved once for each choice. */
  #saveLists(m: Machine): void {
    if (this.stamp >= m.boundary) return;
    m.trail(new SavedLists(this, this.#fields));
    this.stamp = m.clock;
  }

  #observe(events: Wake): void {
    this.fd.touch();
    this.fd.store.observe(this.variable, events);
  }

  /** A woken goal usually suspends again, so an event is observed until it finds its list empty. */
  #schedule(m: Machine, place: number): void {
    const list = this.#fields[place];
    if (list !== NIL) {
      const staying = m.scheduler.scheduleList(list, "last");
      if (staying === list) return;
      this.#saveLists(m);
      this.#fields[place] = staying;
    } else if (!this.#exposed && (place !== ANY || this.owner.constrained === NIL)) {
      this.fd.store.unobserve(this.variable, EVENTS[place]);
    }
  }
}

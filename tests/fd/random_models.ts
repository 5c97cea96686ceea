/** Random models, each as Prolog text and as plain functions that brute force can evaluate. */

import type { Random } from "../support/random.ts";

export type Value = number | string;

/** An integer expression. Its value is NaN where a division leaves a remainder. */
export interface Expression {
  readonly text: string;
  value(values: readonly Value[]): number;
}

/** A formula is `undefined` where a division in it leaves a remainder, even in an unused branch. */
interface Formula {
  readonly text: string;
  holds(values: readonly Value[]): boolean | undefined;
}

export interface Model {
  /** The variables are `_V0`, `_V1`, ...; the last has a symbolic domain. */
  readonly variables: string;
  readonly goal: string;
  readonly cost: Expression;
  /** In the order of labeling. */
  readonly solutions: readonly (readonly Value[])[];
}

const INTEGERS = 4;
const SYMBOLIC = INTEGERS;
/** In the standard order. */
const MIXED_VALUES = [-1, 2, "amber", "blue", "f(x)"];

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a % b === 0 ? a / b : NaN,
  min: Math.min,
  max: Math.max,
};

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  "#=": (a, b) => a === b,
  "#\\=": (a, b) => a !== b,
  "#<": (a, b) => a < b,
  "#<=": (a, b) => a <= b,
  "#>": (a, b) => a > b,
  "#>=": (a, b) => a >= b,
};

const CONNECTIVES: Record<string, (a: boolean, b: boolean) => boolean> = {
  "#/\\": (a, b) => a && b,
  "#\\/": (a, b) => a || b,
  "#=>": (a, b) => !a || b,
  "#<=>": (a, b) => a === b,
};

function variable(index: number): Expression {
  return { text: `_V${index}`, value: (values) => values[index] as number };
}

function constant(value: number): Expression {
  return { text: `(${value})`, value: () => value };
}

function operation(name: string, a: Expression, b: Expression): Expression {
  return {
    text: `'${name}'(${a.text}, ${b.text})`,
    value: (values) => OPERATIONS[name](a.value(values), b.value(values)),
  };
}

function anyVariable(random: Random): Expression {
  return variable(random.int(0, INTEGERS - 1));
}

function leaf(random: Random): Expression {
  return random.chance(0.75) ? anyVariable(random) : constant(random.int(-5, 9));
}

function linear(random: Random): Expression {
  const scaled = (): Expression => operation("*", constant(random.int(-4, 4)), leaf(random));
  return operation(random.pick(["+", "-"]), scaled(), scaled());
}

/** Products are of leaves and sums only, which keeps them within the range of domains. */
function expression(random: Random, depth: number): Expression {
  if (depth === 0 || random.chance(0.3)) return leaf(random);
  const inner = (): Expression => expression(random, depth - 1);
  const factor = (): Expression =>
    random.chance(0.6) ? leaf(random) : operation("-", leaf(random), leaf(random));
  switch (random.int(0, 7)) {
    case 0:
      return operation("*", factor(), factor());
    case 1: {
      const never0 = operation("+", operation("*", constant(2), leaf(random)), constant(1));
      return operation("/", inner(), random.chance(0.5) ? constant(random.pick([-2, 3])) : never0);
    }
    case 2: {
      const { text, value } = inner();
      return { text: `abs(${text})`, value: (values) => Math.abs(value(values)) };
    }
    case 3:
      return linear(random);
    default:
      return operation(random.pick(["+", "+", "-", "-", "min", "max"]), inner(), inner());
  }
}

function comparison(name: string, a: Expression, b: Expression): Formula {
  return {
    text: `(${a.text} ${name} ${b.text})`,
    holds(values) {
      const [x, y] = [a.value(values), b.value(values)];
      return Number.isNaN(x + y) ? undefined : COMPARISONS[name](x, y);
    },
  };
}

function connection(name: string, a: Formula, b: Formula): Formula {
  return {
    text: `(${a.text} ${name} ${b.text})`,
    holds(values) {
      const [x, y] = [a.holds(values), b.holds(values)];
      return x === undefined || y === undefined ? undefined : CONNECTIVES[name](x, y);
    },
  };
}

function atomicFormula(random: Random): Formula {
  const index = random.int(0, SYMBOLIC);
  switch (random.int(0, 7)) {
    case 0: {
      const members = random.list<Value>(3, () => random.pick([random.int(-4, 6), "blue"]));
      return {
        text: `(_V${index} :: [${members}])`,
        holds: (values) => members.includes(values[index]),
      };
    }
    case 1: {
      const other = random.chance(0.5) ? index : undefined;
      const value = random.pick(MIXED_VALUES);
      const equal = random.chance(0.5);
      return {
        text: `(_V${SYMBOLIC} ${equal ? "#=" : "#\\="} ${
          other === undefined ? value : `_V${other}`
        })`,
        holds: (values) =>
          (values[SYMBOLIC] === (other === undefined ? value : values[other])) === equal,
      };
    }
    case 2: {
      const [x, y] = [anyVariable(random), anyVariable(random)];
      const before = (a: Expression, b: Expression): Formula =>
        comparison("#<=", operation("+", a, constant(random.int(0, 3))), b);
      return connection("#\\/", before(x, y), before(y, x));
    }
    default: {
      const name = random.pick(Object.keys(COMPARISONS));
      return comparison(name, expression(random, 2), expression(random, 1));
    }
  }
}

function formula(random: Random, depth: number): Formula {
  if (depth === 0 || random.chance(0.4)) return atomicFormula(random);
  const { text, holds } = formula(random, depth - 1);
  if (random.chance(0.2)) {
    const opposite = (truth?: boolean): boolean | undefined => truth === undefined ? truth : !truth;
    return { text: `(#\\+ ${text})`, holds: (values) => opposite(holds(values)) };
  }
  const name = random.pick(Object.keys(CONNECTIVES));
  return connection(name, { text, holds }, formula(random, depth - 1));
}

/** A goal that can only be imposed. */
function goal(random: Random): Formula {
  const indices = random.list(3, () => random.int(0, SYMBOLIC));
  const [i, j] = indices;
  const list = `[${indices.map((index) => `_V${index}`)}]`;
  switch (random.int(0, 11)) {
    case 0:
      return { text: `_V${i} = _V${j}`, holds: (values) => values[i] === values[j] };
    case 1:
      return {
        text: `alldifferent(${list})`,
        holds: (values) => new Set(indices.map((index) => values[index])).size === indices.length,
      };
    case 2: {
      const value = random.pick(MIXED_VALUES);
      return {
        text: `atmost(1, ${list}, ${value})`,
        holds: (values) => indices.filter((index) => values[index] === value).length <= 1,
      };
    }
    case 3: {
      const table = random.list(6, () => random.pick([random.int(-3, 6), ...MIXED_VALUES]));
      return {
        text: `element(_V${i}, [${table}], _V${j})`,
        holds: (values) => table[Number(values[i]) - 1] === values[j],
      };
    }
    case 4: {
      const parts = random.list(3, () => formula(random, 1));
      return {
        text: `#(1, [${parts.map(({ text }) => text)}], 2)`,
        holds(values) {
          const truths = parts.map(({ holds }) => holds(values));
          return !truths.includes(undefined) && truths.includes(true) && truths.includes(false);
        },
      };
    }
    case 5: {
      // A goal that waits in Prolog, so that native search has to stop for it.
      const condition = random.pick(["any", "inst", "constrained"]);
      return {
        text: `differ(_V${i}, _V${j}, ${condition})`,
        holds: (values) => values[i] !== values[j],
      };
    }
    default:
      return formula(random, 3);
  }
}

/** The definitions that the goals of models need. */
export const PROGRAM = `
differ(X, Y, List) :-
    ( nonvar(X) -> dvar_remove_element(Y, X), wake
    ; nonvar(Y) -> dvar_remove_element(X, Y), wake
    ; suspend(differ(X, Y, List), 3, [X, Y]->List)
    ).
`;

function integerDomain(random: Random): number[] {
  const low = random.int(-4, 3);
  if (random.chance(0.4)) return random.list(random.int(2, 6), (i) => low + i);
  const reach = random.pick([6, 6, 60, 9000]);
  const values = random.list(5, (i) => i < 3 ? random.int(-4, 6) : random.int(-reach, reach));
  return [...new Set(values)].sort((a, b) => a - b);
}

export function randomModel(random: Random): Model {
  const domains: Value[][] = [...random.list(INTEGERS, () => integerDomain(random)), MIXED_VALUES];
  const goals = random.list(random.int(1, 3), () => goal(random));
  const assignments = domains.reduce<Value[][]>(
    (prefixes, domain) => prefixes.flatMap((prefix) => domain.map((value) => [...prefix, value])),
    [[]],
  );
  return {
    variables: `[${domains.map((_, i) => `_V${i}`)}]`,
    goal: [...domains.map((domain, i) => `_V${i} :: [${domain}]`), ...goals.map(({ text }) => text)]
      .join(", "),
    cost: linear(random),
    solutions: assignments.filter((values) => goals.every(({ holds }) => holds(values))),
  };
}

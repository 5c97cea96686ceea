/**
 * JavaScript's arithmetic in WebAssembly. A number is an `i32` if it is sure to fit, an `i64` if it
 * is only sure to be whole, and an `f64` after a division. Sums and products are thus exact wherever
 * JavaScript's are, and need no check for overflow. A Boolean is 0 or 1.
 */

import { type Code, memoryOperands, Op, signed, Type, VOID } from "./wasm.ts";

const { i32, i64, f64 } = Type;

/** Code that leaves one number on the stack. */
export interface Value {
  readonly type: Type;
  readonly code: Code;
  /** Cheaper code for its low 32 bits, which are all that an address or a bit operation wants. */
  readonly low?: Code;
  readonly constant?: number;
  /** Its parts, if it is some number plus a constant that is not negative. */
  readonly sum?: readonly [Value, number];
  readonly isBoolean?: boolean;
}

type Opcodes = readonly [i32: number, i64: number, f64: number];

const ARITHMETIC: Readonly<Record<string, Opcodes>> = {
  "+": [0x6a, 0x7c, 0xa0],
  "-": [0x6b, 0x7d, 0xa1],
  "*": [0x6c, 0x7e, 0xa2],
};
const COMPARISONS: Readonly<Record<string, Opcodes>> = {
  "===": [0x46, 0x51, 0x61],
  "!==": [0x47, 0x52, 0x62],
  "<": [0x48, 0x53, 0x63],
  ">": [0x4a, 0x55, 0x64],
  "<=": [0x4c, 0x57, 0x65],
  ">=": [0x4e, 0x59, 0x66],
};
const BITWISE: Readonly<Record<string, number>> = {
  "&": 0x71,
  "|": 0x72,
  "^": 0x73,
  "<<": 0x74,
  ">>": 0x75,
};
const SHIFT_UNSIGNED = 0x76;
const DIVIDE = 0xa3;

/** Narrowest first. */
const TYPES: readonly Type[] = [i32, i64, f64];

export function constant(value: number): Value {
  const low = [Op.i32Const, signed(value | 0)];
  return value === (value | 0)
    ? { type: i32, code: low, constant: value }
    : { type: i64, code: [Op.i64Const, signed(value)], low, constant: value };
}

export function boolean(code: Code): Value {
  return { type: i32, code, isBoolean: true };
}

export function widerType(a: Value, b: Value): Type {
  return TYPES[Math.max(TYPES.indexOf(a.type), TYPES.indexOf(b.type))];
}

/** The same number in a type that is at least as wide as its own. */
export function widened({ type, code }: Value, wanted: Type): Code {
  if (type === wanted) return code;
  if (wanted === f64) return [code, type === i32 ? Op.f64FromI32 : Op.f64FromI64];
  if (type === i32) return [code, Op.i64FromI32];
  throw new TypeError("a number that may be a fraction must be rounded first");
}

/** `value | 0`. */
export function word({ type, code, low }: Value): Code {
  return type === i32 ? code : low ?? [code, type === f64 ? Op.i64FromF64 : [], Op.i32FromI64];
}

/** An `i32` that is 0 exactly if the value is falsy. */
export function condition(value: Value): Code {
  return value.type === i32 ? value.code : [widened(value, i64), Op.i64Eqz, Op.i32Eqz];
}

export function unary(operator: string, operand: Value): Value {
  if (operator === "!") return boolean([condition(operand), Op.i32Eqz]);
  if (operator === "~") return binary("^", operand, constant(-1));
  if (operator === "+") return operand;
  return operand.constant === undefined
    ? binary("-", constant(0), operand)
    : constant(0 - operand.constant);
}

export function binary(operator: string, a: Value, b: Value): Value {
  const type = widerType(a, b);
  if (operator in BITWISE) return { type: i32, code: [word(a), word(b), BITWISE[operator]] };
  if (operator in COMPARISONS) {
    return boolean([
      widened(a, type),
      widened(b, type),
      COMPARISONS[operator][TYPES.indexOf(type)],
    ]);
  }
  if (operator === ">>>") {
    const low = [word(a), word(b), SHIFT_UNSIGNED];
    return { type: i64, code: [low, Op.i64FromU32], low };
  }
  if (operator === "/") return { type: f64, code: [widened(a, f64), widened(b, f64), DIVIDE] };
  const [narrow, wide, float] = ARITHMETIC[operator];
  if (type === f64) return { type, code: [widened(a, f64), widened(b, f64), float] };
  return {
    type: i64,
    code: [widened(a, i64), widened(b, i64), wide],
    low: [word(a), word(b), narrow],
    sum: operator === "+" && b.constant !== undefined && b.constant >= 0
      ? [a, b.constant]
      : undefined,
  };
}

/** `test ? a : b`. */
export function choice(test: Value, a: Value, b: Value): Value {
  const type = widerType(a, b);
  const code = [condition(test), Op.if, type, widened(a, type), Op.else, widened(b, type), Op.end];
  return { type, code };
}

/** Like `choice` without a branch to mispredict: it evaluates both, and then the test. */
export function selection(test: Value, a: Value, b: Value): Value {
  const type = widerType(a, b);
  return { type, code: [widened(a, type), widened(b, type), condition(test), Op.select] };
}

/** The case with this index, or else the first, as an `i64`. */
export function table(index: Value, cases: readonly Value[]): Value {
  const jump: Code = [word(index), Op.brTable, cases.length, cases.map((_, i) => i), 0];
  // Each case follows the end of a block, and the jump starts inside them all.
  const blocks = cases.reduce(
    (
      inner,
      it,
      i,
    ): Code => [Op.block, VOID, inner, Op.end, widened(it, i64), Op.br, cases.length - 1 - i],
    jump,
  );
  return { type: i64, code: [Op.block, i64, blocks, Op.end] };
}

/** `&&` or `||`, whose result must be used only as a Boolean. */
export function logical(operator: string, a: Value, b: Value): Value {
  const right = b.isBoolean ? b : unary("!", unary("!", b));
  const { code } = operator === "&&"
    ? choice(a, right, constant(0))
    : choice(a, constant(1), right);
  return boolean(code);
}

/** Evaluates a number once: gives the code that does, and that which fetches it again. */
export type Hold = (value: Value) => readonly [first: Value, again: Value];

/** A function of `Math`. */
export function math(name: string, operands: readonly Value[], hold: Hold): Value {
  const [a, b] = operands;
  switch (name) {
    case "imul":
      return { type: i32, code: [word(a), word(b), Op.i32Mul] };
    case "clz32":
      return { type: i32, code: [word(a), Op.i32Clz] };
    case "sqrt":
      return { type: f64, code: [widened(a, f64), Op.f64Sqrt] };
    case "floor":
    case "ceil": {
      const rounding = name === "floor" ? Op.f64Floor : Op.f64Ceil;
      return { type: i64, code: [widened(a, f64), rounding, Op.i64FromF64] };
    }
    case "min":
    case "max":
      return operands.reduce((best, next) => {
        const [[x, xAgain], [y, yAgain]] = [hold(best), hold(next)];
        return selection(binary(name === "min" ? "<" : ">", xAgain, yAgain), x, y);
      });
    default:
      throw new TypeError(`Math.${name} is not supported`);
  }
}

/** The code for an address, and the operands of a load or a store there. */
export type Place = readonly [address: Code, operands: Code];

/** In `cells[x + FIELD]` the field becomes part of the instruction, so `x` must not be negative. */
export function cell(memory: number, index: Value, offset = 0): Place {
  if (index.sum !== undefined) return cell(memory, index.sum[0], offset + index.sum[1]);
  return [[word(index), constant(2).code, Op.i32Shl], memoryOperands(memory, 4 * offset)];
}

export function load([address, operands]: Place): Value {
  return { type: i32, code: [address, Op.i32Load, operands] };
}

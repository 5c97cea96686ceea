/** The binary format of WebAssembly, as far as the kernel needs it. */

/** Bytes, nested as they were put together. */
export type Code = number | readonly Code[];

export const Type = { i32: 0x7f, i64: 0x7e, f64: 0x7c } as const;
export type Type = typeof Type[keyof typeof Type];

/** The type of a block that leaves no value. */
export const VOID = 0x40;

export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  i32Load: 0x28,
  i32Store: 0x36,
  i32Const: 0x41,
  i64Const: 0x42,
  i32Eqz: 0x45,
  i64Eqz: 0x50,
  i32Clz: 0x67,
  i32Mul: 0x6c,
  i32Shl: 0x74,
  f64Ceil: 0x9b,
  f64Floor: 0x9c,
  f64Sqrt: 0x9f,
  i32FromI64: 0xa7,
  i64FromI32: 0xac,
  i64FromU32: 0xad,
  f64FromI32: 0xb7,
  f64FromI64: 0xb9,
  i64FromF64: [0xfc, 0x06],
  v128Load: [0xfd, 0x00],
  v128Store: [0xfd, 0x0b],
} as const;

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [value & 0x7f | 0x80, unsigned(value >>> 7)];
}

export function signed(value: number): Code {
  const low = value & 0x7f;
  return value >= -0x40 && value < 0x40 ? low : [low | 0x80, signed(Math.floor(value / 0x80))];
}

/** The operands of a load or store of cells, whose address is that on the stack plus `offset`. */
export function memoryOperands(memory: number, offset: number): Code {
  return [0x42, memory, unsigned(offset)];
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export interface Definition extends Signature {
  readonly locals: readonly Type[];
  readonly body: Code;
}

export interface ModuleParts {
  /** The names of shared memories. Like the functions, they are imported from `host`. */
  readonly memories: readonly string[];
  /** Functions are numbered through these and on through the definitions. */
  readonly imports: readonly Signature[];
  readonly definitions: readonly Definition[];
  readonly exports: readonly (readonly [name: string, index: number])[];
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
const Section = { Custom: 0, Types: 1, Imports: 2, Functions: 3, Exports: 7, Code: 10 } as const;
const Kind = { Function: 0, Memory: 2 } as const;
const MAX_PAGES = 2 ** 16;
const FUNCTION_NAMES = 1;
const FUNCTION_TYPE = 0x60;
const SHARED_WITH_MAXIMUM = 0x03;

/** Each function has a type of its own, with its own number. */
export function encodeModule(parts: ModuleParts): Uint8Array<ArrayBuffer> {
  const { memories, imports, definitions, exports } = parts;
  const all = [...imports, ...definitions];
  // With a first page for certain, an access has one bound to check and a register has none.
  const limits = [SHARED_WITH_MAXIMUM, 1, unsigned(MAX_PAGES)];
  return Uint8Array.from(flatten([
    HEADER,
    section(
      Section.Types,
      all.map((
        it,
      ) => [FUNCTION_TYPE, vector(it.parameters), 1, it.result]),
    ),
    section(Section.Imports, [
      ...memories.map((name) => [text("host"), text(name), Kind.Memory, limits]),
      ...imports.map(({ name }, i) => [text("host"), text(name), Kind.Function, unsigned(i)]),
    ]),
    section(Section.Functions, definitions.map((_, i) => unsigned(imports.length + i))),
    section(Section.Exports, exports.map(([name, i]) => [text(name), Kind.Function, unsigned(i)])),
    section(
      Section.Code,
      definitions.map(({ locals, body }) =>
        sized([vector(locals.map((it) => [1, it])), body, Op.end])
      ),
    ),
    // For profilers.
    [
      Section.Custom,
      sized([
        text("name"),
        section(FUNCTION_NAMES, all.map(({ name }, i) => [unsigned(i), text(name)])),
      ]),
    ],
  ]));
}

function section(id: number, items: readonly Code[]): Code {
  return [id, sized(vector(items))];
}

function vector(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function sized(code: Code): Code {
  return vector(flatten([code]));
}

function text(ascii: string): Code {
  return vector(Array.from(ascii, (character) => character.charCodeAt(0)));
}

function flatten(code: readonly Code[]): number[] {
  return (code as readonly unknown[]).flat(Infinity) as number[];
}

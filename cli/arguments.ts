/** Splitting a command line. `parseArgs` of node:util would add 20 ms to every start. */

/** A mistake on the command line. Its message is all that the user sees. */
export class UsageError extends Error {}

/** For each option, with its dashes, whether a value follows it. */
export type OptionTable = Readonly<Record<string, "flag" | "value">>;

export interface Argument {
  /** Absent for an argument that is no option. */
  readonly option?: string;
  readonly value: string;
}

/** A command line whose options are all known. */
export class Arguments {
  /** In the order given. */
  readonly all: Argument[] = [];

  constructor(args: readonly string[], table: OptionTable) {
    const rest = [...args];
    for (let arg; (arg = rest.shift()) !== undefined;) {
      if (arg === "--") rest.splice(0).forEach((value) => this.all.push({ value }));
      else this.all.push(arg.startsWith("-") ? readOption(arg, rest, table) : { value: arg });
    }
  }

  /** The values of an option, or without one the arguments that are no options. */
  values(option?: string): string[] {
    return this.all.filter((it) => it.option === option).map(({ value }) => value);
  }

  has(option: string): boolean {
    return this.values(option).length > 0;
  }

  /** The last value of an option, converted. `convert` gives `undefined` for what is not `wanted`. */
  get<T>(option: string, wanted: string, convert: (value: string) => T | undefined): T | undefined {
    const value = this.values(option).at(-1);
    if (value === undefined) return undefined;
    const converted = convert(value);
    if (converted === undefined) throw new UsageError(`${option} takes ${wanted}, not "${value}"`);
    return converted;
  }
}

function readOption(arg: string, rest: string[], table: OptionTable): Argument {
  const [, option, attached] = /^(--[^=]+)=(.*)$/s.exec(arg) ?? [arg, arg, undefined];
  if (!Object.hasOwn(table, option!)) throw new UsageError(`unknown option ${option}`);
  if (table[option!] === "flag") {
    if (attached !== undefined) throw new UsageError(`${option} takes no value`);
    return { option, value: "" };
  }
  const value = attached ?? rest.shift();
  if (value === undefined) throw new UsageError(`${option} needs a value`);
  return { option, value };
}

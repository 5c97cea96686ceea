/** Constraints on all rows and columns of a matrix, after Régin and Gomes (CP 2004). */

import { Domain } from "../domain.ts";
import type { IntVar, Store } from "../store.ts";
import { postCardinality, type Quota } from "./cardinality.ts";
import { type Choice, ChoiceFlow } from "./support/choice_flow.ts";
import { Network } from "./support/network.ts";
import { withoutRepeats } from "./support/variables.ts";

/** Rows of equal length. */
type Matrix = readonly (readonly IntVar[])[];

type Range = readonly [low: number, high: number];

/** Posts `allDifferent` on each row and column. A Latin square also gets a flow for each value. */
export function postAllDifferentMatrix(
  store: Store,
  rows: Matrix,
  allDifferent: (store: Store, variables: readonly IntVar[]) => boolean,
): boolean {
  const columns = transposed(rows, rows[0]?.length ?? 0);
  if (![...rows, ...columns].every((line) => allDifferent(store, line))) return false;
  const values = Domain.fromIntervals(rows.flat().flatMap((x) => store.domain(x).intervals()));
  if (values.size !== rows.length || values.size !== columns.length) return true;
  const once = rows.map((): Range => [1, 1]);
  return values.values().every((value) => postPlacement(store, rows, value, once, once));
}

/** Posts `postCardinality` on each row and column, and a flow for each value. */
export function postCardinalityMatrix(
  store: Store,
  rowQuotas: readonly (readonly Quota[])[],
  columnQuotas: readonly (readonly Quota[])[],
  rows: Matrix,
): boolean {
  const columns = transposed(rows, columnQuotas.length);
  const values = new Set(rowQuotas.flat().map(({ value }) => value));
  return rows.every((row, i) => postCardinality(store, rowQuotas[i], row)) &&
    columns.every((column, j) => postCardinality(store, columnQuotas[j], column)) &&
    [...values].every((value) =>
      postPlacement(
        store,
        rows,
        value,
        rowQuotas.map((quotas) => rangeOf(value, quotas, columns.length)),
        columnQuotas.map((quotas) => rangeOf(value, quotas, rows.length)),
      )
    );
}

function transposed(rows: Matrix, width: number): Matrix {
  return Array.from({ length: width }, (_, j) => rows.map((row) => row[j]));
}

/** How often `value` can occur in a line, given that the other values fill the rest. */
function rangeOf(value: number, quotas: readonly Quota[], length: number): Range {
  const own = quotas.find((quota) => quota.value === value) ?? { low: 0, high: 0 };
  const others = quotas.filter((quota) => quota !== own);
  return [
    Math.max(own.low, others.reduce((rest, { high }) => rest - high, length)),
    Math.min(own.high, others.reduce((rest, { low }) => rest - low, length)),
  ];
}

/** The cells that hold `value` are a flow from rows to columns. The lines imply it, so it is unlisted. */
function postPlacement(
  store: Store,
  rows: Matrix,
  value: number,
  inRows: readonly Range[],
  inColumns: readonly Range[],
): boolean {
  if ([...inRows, ...inColumns].some(([low, high]) => low > high)) return false;
  const height = inRows.length;
  const width = inColumns.length;
  const source = height + width;
  const network = new Network(source + 1);
  inRows.forEach(([low, high], i) => network.addArc(source, i, low, high));
  inColumns.forEach(([low, high], j) => network.addArc(height + j, source, low, high));
  const choices = withoutRepeats(store, rows.flat()).flatMap((variable, cell): Choice[] => {
    if (!store.contains(variable, value)) return [];
    const arc = network.addArc(Math.floor(cell / width), height + cell % width, 0, 1);
    return [{ arc, variable, value }];
  });
  return store.post(new ChoiceFlow(network, choices));
}

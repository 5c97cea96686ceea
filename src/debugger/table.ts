/** Lines with their cells in columns. The first `rightAligned` columns are flush right. */
export function tabulate(rows: readonly (readonly string[])[], rightAligned: number): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => widths[i] = Math.max(widths[i] ?? 0, cell.length));
  }
  return rows.map((row) =>
    row.map((cell, i) => i < rightAligned ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))
      .join("  ").trimEnd()
  );
}

/** The text of some lines. */
export function unlines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

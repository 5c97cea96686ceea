/** The cost of an optimisation run against time, as text and as SVG. */

import { harmless } from "../syntax/source_text.ts";
import type { Run } from "./records.ts";
import { excerpt } from "./transcript.ts";

const TEXT = { rows: 12, columns: 60 };
const SVG = { width: 720, height: 420, left: 90, right: 690, top: 60, bottom: 360 };

/** A time as a person would say it. */
export function duration(milliseconds: number): string {
  if (milliseconds >= 999.5) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 2 : 0)} ms`;
}

interface Plot {
  readonly highest: number;
  readonly lowest: number;
  /** Milliseconds. */
  readonly end: number;
  /** Each from 0 to 1, with `y` growing downwards. */
  readonly points: readonly { readonly x: number; readonly y: number }[];
}

function plot({ improvements, milliseconds }: Run): Plot {
  const highest = improvements.reduce((most, { cost }) => Math.max(most, cost), -Infinity);
  const lowest = improvements.reduce((least, { cost }) => Math.min(least, cost), Infinity);
  const end = Math.max(milliseconds, improvements.at(-1)?.milliseconds ?? 0);
  const points = improvements.map(({ cost, milliseconds }) => ({
    x: end > 0 ? milliseconds / end : 0,
    y: highest > lowest ? (highest - cost) / (highest - lowest) : 1,
  }));
  return { highest, lowest, end, points };
}

/** A star for each solution, and a line for as long as it was the best. The run must have one. */
export function textChart(run: Run): string {
  const { highest, lowest, end, points } = plot(run);
  const rows = Math.min(TEXT.rows, Math.ceil(highest - lowest) + 1);
  const grid = Array.from({ length: rows }, () => new Array<string>(TEXT.columns).fill(" "));
  const column = (x: number): number => Math.round(x * (TEXT.columns - 1));
  points.forEach(({ x, y }, i) => {
    const row = grid[Math.round(y * (rows - 1))];
    row.fill("-", column(x), column(points[i + 1]?.x ?? 1) + 1)[column(x)] = "*";
  });
  const margin = Math.max("cost".length, `${highest}`.length, `${lowest}`.length);
  const label = (row: number): string =>
    `${row === rows - 1 ? lowest : row === 0 ? highest : ""}`.padStart(margin);
  const indent = " ".repeat(margin + 1);
  return [
    "cost".padStart(margin),
    ...grid.map((cells, row) => `${label(row)} |${cells.join("")}`.trimEnd()),
    `${indent}+${"-".repeat(TEXT.columns)}`,
    `${indent} 0${`time ${duration(end)}`.padStart(TEXT.columns - 1)}`,
  ].map((line) => `${line}\n`).join("");
}

/** A whole SVG document. */
export function svgChart(run: Run): string {
  const { width, height, left, right, top, bottom } = SVG;
  const { highest, lowest, end, points } = plot(run);
  const placed = points.map(({ x, y }) => ({
    x: (left + x * (right - left)).toFixed(1),
    y: (top + y * (bottom - top - 20)).toFixed(1),
  }));
  const title = `Run ${run.id}: ${run.predicate}, ${run.outcome}`;
  const steps = placed.map(({ x, y }, i) => i === 0 ? `M${x} ${y}` : `H${x}V${y}`).join("");
  const curve = placed.length === 0 ? [text(width / 2, height / 2, "middle", "no solution")] : [
    `<path d="${steps}H${right}" fill="none" stroke="#1f6feb" stroke-width="2"/>`,
    ...placed.map(({ x, y }, i) => {
      const { cost, milliseconds, backtracks } = run.improvements[i];
      const tip = `cost ${cost} after ${duration(milliseconds)} and ${backtracks} backtracks`;
      return `<circle cx="${x}" cy="${y}" r="3.5" fill="#1f6feb"><title>${
        escaped(tip)
      }</title></circle>`;
    }),
    text(left - 8, bottom - 16, "end", `${lowest}`),
    ...highest > lowest ? [text(left - 8, top + 4, "end", `${highest}`)] : [],
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    text(left, 22, "start", title),
    text(left, 40, "start", excerpt(run.goal ?? "", 85)),
    `<path d="M${left} ${top - 10}V${bottom}H${right}" fill="none" stroke="#555"/>`,
    text(left - 8, (top + bottom) / 2, "end", "cost"),
    text(left, bottom + 20, "middle", "0"),
    text((left + right) / 2, bottom + 40, "middle", "time"),
    text(right, bottom + 20, "end", duration(end)),
    ...curve,
    "</svg>\n",
  ].join("\n");
}

function text(x: number, y: number, anchor: string, content: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped(content)}</text>`;
}

/** XML has no way to write control characters, U+FFFE or U+FFFF. */
function escaped(content: string): string {
  return harmless(content).replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * Code for choice points that cost no frame. Most are gone again within microseconds, cut or
 * backtracked to, while the function that made them is still on the JavaScript stack. So a choice
 * point starts without an alternative, and the function looks at how its first branch has ended:
 *
 * ```js ignore
 * choice = m.openChoice(mark);
 * attempt: { …; step = …; break attempt; }
 * while (step is a frame) step = step.resume();
 * if (step !== null || choice is not the newest) { choice.alternative = frame; return step; }
 * m.backtrack();  // and on with the second branch
 * ```
 *
 * The machine's loop, and whatever only it resumes, thus finds every alternative in place.
 */

import type { Attempt, Path } from "./path.ts";

export class LazyChoice implements Attempt {
  readonly label: string;
  readonly step: string;
  /** Tells this choice point from later ones that use its record. */
  readonly #boundary: string;

  /** `record` is the JavaScript variable for the `Choice`. */
  constructor(path: Path, readonly record: string, readonly isLast?: string) {
    this.label = path.unit.unique("attempt");
    this.step = path.temporary();
    this.#boundary = path.temporary();
  }

  /** A statement that makes the choice point, from a trial if one has begun. */
  open(mark = "m.beginTrial()"): string {
    return `{ ${this.record} = m.openChoice(${mark}); ${this.#boundary} = m.boundary; }`;
  }

  /** Emits what follows the attempt's block. The path goes on only to try the second branch. */
  settle(path: Path, alternative: string): void {
    const { record, step } = this;
    const boundary = this.#boundary;
    const notCut = `m.boundary >= ${boundary}`;
    if (this.isLast !== undefined) path.emit(`if (${this.isLast}) ${path.leave(step)}`);
    path.emit(
      `while (${step} !== null && ${notCut} && ${step}.a !== undefined && !m.woken && --m.fuel > 0)`,
    );
    path.emit(`${step} = ${step}.resume();`);
    path.emit(`if (${step} !== null || m.boundary !== ${boundary}) {`);
    path.emit(`if (${notCut} && ${record}.boundary === ${boundary})`);
    path.emit(`${record}.alternative = ${alternative};`);
    path.emit(`${path.leave(step)} } m.backtrack();`);
  }
}

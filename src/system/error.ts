/** The base of the errors that Penumbra throws to a TypeScript program. */
export class PenumbraError extends Error {
  override readonly name: string = "PenumbraError";
}

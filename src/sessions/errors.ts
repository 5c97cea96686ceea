import { PenumbraError } from "../system/error.ts";

/** A session database cannot be used, or does not have what was asked for. */
export class SessionError extends PenumbraError {
  override readonly name: string = "SessionError";
}

/** Another process is recording the session. */
export class SessionInUse extends SessionError {
  constructor(session: string) {
    super(`the session ${JSON.stringify(session)} is in use by another running Penumbra`);
  }
}

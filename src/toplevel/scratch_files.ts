import { FileError, type FileInfo, type FileSystem } from "../engine/host.ts";

const MISSING = "No such file or directory";

interface Entry {
  /** `undefined` for a directory. */
  readonly data: Uint8Array | undefined;
  readonly modified: number;
}

/** Shows another file system, and keeps every change to it in memory. */
export class ScratchFiles implements FileSystem {
  readonly #base: FileSystem;
  readonly #now: () => number;
  /** `null` marks a path that has been removed. */
  readonly #changes = new Map<string, Entry | null>();

  constructor(base: FileSystem, now: () => number) {
    this.#base = base;
    this.#now = now;
  }

  info(path: string): FileInfo | undefined {
    const entry = this.#changes.get(plain(path));
    if (entry === undefined) return this.#base.info(path);
    if (entry === null) return undefined;
    const { data, modified } = entry;
    return { type: data ? "file" : "directory", size: data?.length ?? 0, modified };
  }

  read(path: string): Uint8Array {
    const entry = this.#changes.get(plain(path));
    if (entry === undefined) return this.#base.read(path);
    if (entry?.data === undefined) throw new FileError(entry ? "Is a directory" : MISSING);
    return entry.data;
  }

  write(path: string, data: Uint8Array, mode: "replace" | "append"): void {
    const type = this.info(path)?.type;
    if (type === "directory") throw new FileError("Is a directory");
    const old = mode === "append" && type === "file" ? this.read(path) : new Uint8Array();
    const whole = new Uint8Array(old.length + data.length);
    whole.set(old);
    whole.set(data, old.length);
    this.#create(path, whole);
  }

  remove(path: string): void {
    const info = this.info(path);
    if (info === undefined) throw new FileError(MISSING);
    if (info.type === "directory" && this.list(path).length > 0) {
      throw new FileError("Directory not empty");
    }
    this.#changes.set(plain(path), null);
  }

  rename(from: string, to: string): void {
    if (plain(to) === plain(from)) return;
    if (to.startsWith(`${plain(from)}/`)) throw new FileError("Invalid argument");
    if (this.info(from)?.type === "directory") {
      this.makeDirectory(to);
      for (const name of this.list(from)) this.rename(`${from}/${name}`, `${to}/${name}`);
    } else {
      this.write(to, this.read(from), "replace");
    }
    this.remove(from);
  }

  makeDirectory(path: string): void {
    if (this.info(path) !== undefined) throw new FileError("File exists");
    this.#create(path, undefined);
  }

  list(path: string): string[] {
    if (this.#changes.get(plain(path)) === null) throw new FileError(MISSING);
    const names = new Set(this.#changes.has(plain(path)) ? [] : this.#base.list(path));
    for (const [changed, entry] of this.#changes) {
      const [parent, name] = splitPath(changed);
      if (parent !== plain(path)) continue;
      if (entry === null) names.delete(name);
      else names.add(name);
    }
    return [...names].sort();
  }

  #create(path: string, data: Uint8Array | undefined): void {
    if (this.info(splitPath(plain(path))[0])?.type !== "directory") throw new FileError(MISSING);
    this.#changes.set(plain(path), { data, modified: this.#now() });
  }
}

/** The one spelling of a path: no slash is doubled, and none ends it. */
function plain(path: string): string {
  return path.replace(/\/(?=\/)|(?<=[^/])\/+$/g, "");
}

function splitPath(path: string): [parent: string, name: string] {
  const slash = path.lastIndexOf("/");
  return [path.slice(0, slash) || "/", path.slice(slash + 1)];
}

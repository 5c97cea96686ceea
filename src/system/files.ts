import { FileError, type FileSystem } from "../engine/host.ts";

/** The system's reason for an error, without the call and path that Deno adds. */
export function reasonOf(thrown: unknown): string {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return message.replace(/ \(os error \d+\).*/s, "");
}

function attempt<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw new FileError(reasonOf(thrown));
  }
}

/** The real file system. */
export const DISK: FileSystem = {
  info(path) {
    try {
      const { isDirectory, size, mtime } = Deno.statSync(path);
      return { type: isDirectory ? "directory" : "file", size, modified: mtime?.getTime() ?? 0 };
    } catch (thrown) {
      // Without Deno's permission, "no such file" would send the user looking in the wrong place.
      if (thrown instanceof Deno.errors.NotCapable) throw new FileError(reasonOf(thrown));
      return undefined;
    }
  },
  read: (path) => attempt(() => Deno.readFileSync(path)),
  write: (path, data, mode) =>
    attempt(() => Deno.writeFileSync(path, data, { append: mode === "append" })),
  remove: (path) => attempt(() => Deno.removeSync(path)),
  rename: (from, to) => attempt(() => Deno.renameSync(from, to)),
  makeDirectory: (path) => attempt(() => Deno.mkdirSync(path)),
  list: (path) => attempt(() => Array.from(Deno.readDirSync(path), ({ name }) => name).sort()),
};

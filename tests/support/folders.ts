/** Runs `use` on a temporary folder that holds the given files, and then removes the folder. */
export async function withFolder(
  files: Readonly<Record<string, string>>,
  use: (folder: string) => void | Promise<void>,
): Promise<void> {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "penumbra-" }));
  try {
    for (const [name, text] of Object.entries(files)) {
      Deno.writeTextFileSync(`${folder}/${name}`, text);
    }
    await use(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

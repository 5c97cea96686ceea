/** Where the platform keeps a user's application data, if the environment says. It may not exist. */
export function dataFolder(): string | undefined {
  const home = Deno.env.get("HOME");
  const { os } = Deno.build;
  const base = Deno.env.get("XDG_DATA_HOME") ||
    (os === "windows"
      ? Deno.env.get("LOCALAPPDATA")
      : home && `${home}/${os === "darwin" ? "Library/Application Support" : ".local/share"}`);
  return base ? `${base}/penumbra` : undefined;
}

/** Every file of topics/, by the name under which `help/1` lists it. */

import loading from "./topics/loading.txt" with { type: "text" };
import system from "./topics/system.txt" with { type: "text" };
import toplevel from "./topics/toplevel.txt" with { type: "text" };

export const TOPICS: Readonly<Record<string, string>> = {
  loading,
  system,
  toplevel,
};

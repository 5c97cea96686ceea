/** Every file of topics/, by the name under which `help/1` lists it. */

import toplevel from "./topics/toplevel.txt" with { type: "text" };

export const TOPICS: Readonly<Record<string, string>> = {
  toplevel,
};

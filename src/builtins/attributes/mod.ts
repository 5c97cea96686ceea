import type { Builtins } from "../../engine/builtin.ts";
import { DECLARATION_BUILTINS } from "./declare.ts";
import { ATTRIBUTE_QUERY_BUILTINS } from "./queries.ts";

export const ATTRIBUTE_BUILTINS: Builtins = {
  ...DECLARATION_BUILTINS,
  ...ATTRIBUTE_QUERY_BUILTINS,
};

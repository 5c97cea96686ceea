/** Ordered sets of symbols, which `domain/1` declares. */

import { type Builtins, control, tool } from "../../engine/builtin.ts";
import { instantiationFault } from "../../terms/errors.ts";
import { expectAtom, unexpected } from "../../terms/expect.ts";
import { identical } from "../../terms/order.ts";
import {
  argsOf,
  compound,
  deref,
  isAtomic,
  isCompound,
  nameOf,
  struct,
  Var,
} from "../../terms/term.ts";
import { eachOf } from "../solutions.ts";
import type { SharedItems } from "./declarations.ts";
import { scopeOf } from "./scope.ts";

export const DOMAIN_ITEMS: SharedItems = {
  "domain/1": (module, definition) => {
    if (!isCompound(definition)) throw unexpected(definition, "a compound term");
    const values = argsOf(definition).map(deref);
    const odd = values.find((value) => !isAtomic(value));
    if (odd !== undefined) throw unexpected(odd, "an atomic value");
    return (target) => scopeOf(target).domains.set(nameOf(definition), { values, module });
  },
};

export const DOMAIN_BUILTINS: Builtins = {
  "current_domain/3": control((m, k, module, name, home, definition) => {
    if (!(name instanceof Var)) expectAtom(name);
    return eachOf(
      m,
      [...scopeOf(module).domains],
      ([key, domain]) =>
        m.unify(name, key) && m.unify(home, domain.module.name) &&
        m.unify(definition, compound(key, [...domain.values])),
      k,
    );
  }),
  "domain_index/3": tool((m, module, value, domain, index) => {
    if (value instanceof Var) throw instantiationFault();
    for (const [name, { values, module: home }] of scopeOf(module).domains) {
      const found = values.findIndex((each) => identical(each, value));
      if (found < 0) continue;
      return m.unify(domain, struct(":", home.name, name)) && m.unify(index, found + 1);
    }
    return false;
  }),
};

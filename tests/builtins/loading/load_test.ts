import assert from "node:assert/strict";
import { loadTextGoal } from "../../../src/builtins/loading/compile.ts";
import { Diagnostics } from "../../../src/builtins/loading/diagnostics.ts";
import { Workbench } from "./support.ts";

const LIST_P = "findall(X, p(X), L), write(L)";

const FAULTS = [
  {
    name: "a syntax error loses one clause",
    text: "p(1).\np(2 3).\np(4).",
    says: /^a\.ecl:2:5: syntax error: .*\n\| p\(2 3\)\.\n\| {5}\^ here\n/,
    errors: 1,
  },
  {
    name: "a singleton is warned of with its own line",
    text: "p(1).\np(4) :-\n  var(Lonely), var(_Quiet).",
    says: /^a\.ecl:3: warning: singleton variable Lonely\n\[/,
    errors: 0,
  },
  {
    name: "discontiguous clauses are kept",
    text: "p(1).\nq.\np(4).",
    says: /^a\.ecl:3: warning: the clauses of p\/1 are not together/,
    errors: 0,
  },
  {
    name: "declared discontiguous clauses are kept in silence",
    text: ":- discontiguous(p/1).\np(1).\nq.\np(4).",
    says: /^\[/,
    errors: 0,
  },
  {
    name: "a directive that fails is named",
    text: "p(1).\n:- p(2).\np(4).",
    says: /^a\.ecl:2: warning: the directive failed: p\(2\)\n/,
    errors: 0,
  },
  {
    name: "a directive's error gets its place",
    text: "p(1).\n:- atom_length(_, _).\np(4).",
    says: /^instantiation fault.*\na\.ecl:2: /,
    errors: 1,
  },
  {
    name: "a directive's exception stops at the directive",
    text: "p(1).\n:- throw(up).\np(4).",
    says: /^a\.ecl:2: uncaught exception in throw\(up\)\n/,
    errors: 1,
  },
  {
    name: "a macro's exception stops at the clause",
    text: "t(_, _) :- throw(up).\n:- local macro(m/1, t/2, []).\np(1).\np(m(2)).\np(4).",
    says: /^a\.ecl:4: uncaught exception/,
    errors: 1,
  },
  {
    name: "a control construct cannot be defined",
    text: "p(1).\np(2), p(3).\np(4).",
    says: /^a\.ecl:2: .*\(,\)\/2 is a control construct/,
    errors: 1,
  },
  {
    name: "a number is no clause",
    text: "p(1).\n3.\np(4).",
    says: /illegal clause head/,
    errors: 1,
  },
  { name: "a file cannot load itself", text: "p(1).\n:- [a].\np(4).", says: /itself/, errors: 1 },
  {
    name: "a missing include is named",
    text: "p(1).\n:- include(b).\np(4).",
    says: /^a\.ecl:2: file does not exist: nothing is at \/b,/,
    errors: 1,
  },
  { name: "an if needs its endif", text: "p(1).\n:- if(true).\np(4).", says: /endif/, errors: 1 },
];

for (const { name, text, says, errors } of FAULTS) {
  Deno.test(`loading goes on: ${name}`, async () => {
    const bench = new Workbench({ "a.ecl": text });
    const printed = await bench.run(`[a], ${LIST_P}`);
    assert.match(printed, says);
    assert.ok(printed.endsWith("[1, 4]<success>"), printed);
    assert.equal(bench.m.service(Diagnostics).errorCount, errors);
  });
}

Deno.test("make/0 reloads what was edited, includes too, and drops what is gone", async () => {
  const bench = new Workbench({
    "a.ecl": ":- include(part).\ngone.",
    "part.ecl": "p(1).",
    "b.ecl": ":- write(b).",
  });
  assert.equal(await bench.run("[a, b], make"), "b<success>");
  bench.save("part.ecl", "p(2).");
  assert.equal(await bench.run(`make, ${LIST_P}`), "[2]<success>");
  bench.save("a.ecl", "p(3).");
  assert.equal(await bench.run(`make, \\+ is_predicate(gone/0), ${LIST_P}`), "[3]<success>");
});

Deno.test("a module that is loaded again keeps its importers", async () => {
  const bench = new Workbench({ "m.ecl": ":- module(m).\n:- export p/1.\np(1)." });
  assert.equal(await bench.run(`use_module(m), ${LIST_P}`), "[1]<success>");
  bench.save("m.ecl", ":- module(m).\n:- export p/1.\np(2).");
  assert.equal(await bench.run(`make, ${LIST_P}`), "[2]<success>");
});

Deno.test("a definition from another file is replaced with a warning", async () => {
  const bench = new Workbench({ "a.ecl": "p(1).", "b.pl": "p(2)." });
  assert.equal(
    await bench.run(`[a, b], ${LIST_P}`),
    "b.pl:1: warning: p/1 replaces the definition from a.ecl\n[2]<success>",
  );
});

Deno.test("[user] reads up to end_of_file", async () => {
  const bench = new Workbench();
  bench.input.push("p(1). p(\n", "2).\n", "end_of_file.\n", "p(3).\n");
  assert.equal(await bench.run(`[user], ${LIST_P}`), "[1, 2]<success>");
  assert.deepEqual(bench.input, ["p(3).\n"]);
});

Deno.test("program text loads without a file", async () => {
  const bench = new Workbench();
  const goal = bench.m.format(loadTextGoal("p(1).\r\np(X).", "text"), bench.m.modules.user, {
    quoted: true,
  });
  assert.equal(
    await bench.run(`${goal}, p(2)`),
    "text:2: warning: singleton variable X\n<success>",
  );
});

Deno.test("Windows-1252 with CR line ends and no last full stop loads as clean text does", async () => {
  const bytes = Uint8Array.from("% caf\xe9\rp('\xe9').\rp(\"\x80\")", (it) => it.charCodeAt(0));
  assert.equal(await new Workbench({ "a.ecl": bytes }).run(`[a], ${LIST_P}`), "[é, €]<success>");
});

Deno.test("a file beyond the size limit is not read", async () => {
  const bench = new Workbench();
  bench.files.info = () => ({ type: "file", size: 2 ** 30, modified: 0 });
  assert.match(await bench.run("[huge]"), /huge is larger than the limit of 256 MB\n<error>$/);
});

Deno.test("an interrupted load restores the directory and is done again", async () => {
  const bench = new Workbench();
  bench.files.makeDirectory("/sub");
  bench.save(
    "sub/a.ecl",
    "p(1).\n:- is_predicate(go/0) -> true ; write(stuck), repeat, fail.\np(2).",
  );
  const interrupt = new AbortController();
  const { write } = bench.m.host;
  bench.m.host.write = () => interrupt.abort();
  assert.equal(await bench.run("['sub/a']", interrupt.signal), "<interrupted>");
  bench.m.host.write = write;
  assert.equal(await bench.run(`assert(go), ensure_loaded('sub/a'), ${LIST_P}`), "[1, 2]<success>");
});

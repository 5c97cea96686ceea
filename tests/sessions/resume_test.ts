import assert from "node:assert/strict";
import { withFolder } from "../support/folders.ts";
import { assertReplays, inArchive, launch, NAME, replayed } from "./support.ts";

const FILES = { "a.ecl": "p(1). p(2).", "terms.txt": "one. two. three.\n" };
/** Takes long enough for resuming to stop at the last change. */
const SLOW = "sleep(0.06)";

/** Goals that change lasting state, a goal that shows the change, and its answer. */
const CHANGES: [goals: string[], probe: string, answer: string][] = [
  [
    ["assert(p(1))", "asserta(p(0))", "assert(p(2))", "retract(p(1))"],
    "findall(_X, p(_X), X)",
    "[0, 2]",
  ],
  [["assert(p(1)), assert(p(2))", "retractall(p(1))"], "p(X)", "2"],
  [["assert(p(1))", "abolish(p/1)"], "(is_predicate(p/1) -> X = y ; X = n)", "n"],
  [["[a]"], "p(X)", "1"],
  [["compile_term(p(3))"], "p(X)", "3"],
  [["dynamic(p/1)"], "(p(_) -> X = y ; X = n)", "n"],
  [["op(700, xfx, ===>)"], "X = '===>'(a, b)", "a ===> b"],
  [["local(struct(s(a, b)))"], "X = s{a: 1, b: 2}", "s(1, 2)"],
  [["set_flag(prefer_rationals, on)"], "X is 1 / 2", "1_2"],
  [
    ["setval(g, 1)", "incval(g)", "setval(h, 0)", "getval(g, G), setval(h, G)"],
    "getval(h, X)",
    "2",
  ],
  [["local(array(a(2)))", "setval(a(1), x)"], "getval(a(1), X)", "x"],
  [["record(k, 1)", "record(k, 2)", "erase(k, 1)"], "recorded_list(k, X)", "[2]"],
  [["local(store(s))", "store_set(s, k, 1)", "store_inc(s, k)"], "store_get(s, k, X)", "2"],
  [["local(shelf(s, f(0)))", "shelf_inc(s, 1)"], "shelf_get(s, 1, X)", "1"],
  [
    ["bag_create(B), setval(b, B), bag_enter(B, 1)", "getval(b, B), bag_enter(B, 2)"],
    "getval(b, _B), bag_retrieve(_B, X)",
    "[1, 2]",
  ],
  [["create_module(m)", "assert(p(1))@m", "module(m)"], "p(X)", "1"],
  [["lib(ordset)"], "ord_union([1], [2], X)", "[1, 2]"],
  [
    ["compile_term(h(_, atom_length(_, 0)))", "set_event_handler(4, h/2)"],
    "atom_length(_, X)",
    "0",
  ],
  [['setenv("V", "v")'], 'getenv("V", X)', '"v"'],
  [['open("terms.txt", read, s)', "read(s, _)"], "read(s, X)", "two"],
  [['open(queue(""), update, q)', "write(q, 'a. ')"], "read(q, X)", "a"],
  [["seed(1)", "random(_)"], "random(X)", "182605794"],
  [["assert(p(1)), foo(bar)"], "p(X)", "1"],
  [["assert(p(1)), fail"], "p(X)", "1"],
];

for (const [goals, probe, answer] of CHANGES) {
  Deno.test(`resuming restores ${goals.join(", ")}`, async () => {
    for (const variant of [goals, goals.map((goal) => `${SLOW}, ${goal}`)]) {
      await withFolder(FILES, async (folder) => {
        await launch(folder, variant);
        for (const name of Object.keys(FILES)) Deno.removeSync(`${folder}/${name}`);
        assert.deepEqual(await launch(folder, [probe]), [`X = ${answer} yes.`]);
        if (variant === goals) await assertReplays(folder);
      });
    }
  });
}

Deno.test("searches change no lasting state, whatever they use along the way", () =>
  withFolder({}, async (folder) => {
    await launch(folder, [
      "X :: 1..3, C #= 9 - X, min_max(indomain(X), C)",
      "append(X, _, [1]), ordset:ord_union(X, [2], _)",
      "(for(I, 1, 99), foreach(I, L) do true), findall(X, member(X, L), _)",
      "bag_create(B), bag_enter(B, 1), shelf_create(s(0), S), shelf_inc(S, 1)",
      "store_create(S), store_set(S, a, 1), record_create(R), record(R, 1)",
      "random(_), cputime(_), statistics(runtime, _), print(a), writeln(stderr, b)",
      'open("out", write, S), write(S, a), close(S), term_string(f(x), _)',
      "catch(nothing, _, true)",
    ]);
    assert.deepEqual(await inArchive(folder, (it) => [...it.session(NAME).lasting()]), []);
  }));

Deno.test("a goal is run again only as far as its last change", () =>
  withFolder({}, async (folder) => {
    await launch(folder, ["setval(g, 1), sleep(0.3)", "sleep(0.3)"]);
    let pauses = 0;
    const answers = await launch(folder, ["getval(g, X)"], { onResumingPause: () => pauses++ });
    assert.deepEqual(answers, ["X = 1 yes."]);
    assert.ok(pauses < 10, `sleeping again would pause about 30 times, and there were ${pauses}`);
  }));

Deno.test("a file's directives that changed nothing are not run again", () =>
  withFolder({
    "a.ecl": ":- sleep(0.2), random(_).\n:- random(R), assert(p(R)).\n:- sleep(0.2).\nq(1).",
  }, async (folder) => {
    const [, before] = await launch(folder, ["[a]", "p(R), q(X)"]);
    let pauses = 0;
    const answers = await launch(folder, ["p(R), q(X)"], { onResumingPause: () => pauses++ });
    assert.deepEqual(answers, [before]);
    assert.ok(pauses < 10, `sleeping again would pause about 40 times, and there were ${pauses}`);
  }));

Deno.test("a goal that was stopped leaves exactly the state that it had left", () =>
  withFolder({}, async (folder) => {
    const probe = "getval(n, N), getval(m, M)";
    const [, , before] = await launch(folder, [
      "setval(m, 7), repeat, fail % stopped",
      "setval(n, 0), repeat, incval(n), fail % stopped",
      probe,
    ]);
    assert.deepEqual(await launch(folder, [probe]), [before]);
    assert.deepEqual(await replayed(folder), ["skipped", "skipped", "agreed", "agreed"]);
  }));

Deno.test("further solutions that change state are found again, and later ones are not", () =>
  withFolder({}, async (folder) => {
    const goal = "member(X, [1, 2, 3, 4, 5]), (X mod 2 =:= 0 -> assert(p(X)) ; true)";
    await launch(folder, [goal, ";", ";", ";"]);
    assert.deepEqual(await launch(folder, [";", "findall(_X, p(_X), L)"]), [
      "no (more) solution.",
      "L = [2, 4] yes.",
    ]);
    await assertReplays(folder);
  }));

Deno.test("state made from input, the clock and random numbers is the same after resuming", () =>
  withFolder({}, async (folder) => {
    const goals = [
      "random(_)",
      "[user]",
      "read(X), cputime(T), date(D), random(R), assert(p(X, T, D, R))",
      "read(Y), assert(q(Y))",
      "p(X, T, D, R), q(Y), typed(Z)",
    ];
    const input = ["typed(1).\n", "end_of_file.\n", "a. b.\n"];
    const before = await launch(folder, goals, { input });
    assert.match(before.at(-1)!, /^X = a .* Y = b Z = 1 yes/);
    assert.deepEqual(await launch(folder, goals.slice(-1)), before.slice(-1));
  }));

Deno.test("resuming neither writes nor deletes, and make. then sees an edit", () =>
  withFolder({ "a.ecl": "p(1).", "doomed": "" }, async (folder) => {
    await launch(folder, ['[a], open("out", write, S), write(S, a), delete(doomed), setval(g, 1)']);
    for (const name of ["out", "doomed"]) Deno.writeTextFileSync(`${folder}/${name}`, "mine");
    Deno.writeTextFileSync(`${folder}/a.ecl`, "p(22).");
    assert.deepEqual(await launch(folder, ["p(X)", "make, p(X)"]), ["X = 1 yes.", "X = 22 yes."]);
    for (const name of ["out", "doomed"]) {
      assert.equal(Deno.readTextFileSync(`${folder}/${name}`), "mine");
    }
  }));

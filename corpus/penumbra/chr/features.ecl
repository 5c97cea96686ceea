:- lib(ech).
:- constraints a/1, b/1, c/1, pick/1, best/1, seen/1, even/1, late/0:at_lower(1), early/0, start/0.
:- option(already_in_store, off).
:- constraints coin/1.

a(X), b(Y), c(Z) ==> writeln(X + Y + Z).
pick(Chosen), best(X) ==> member(Sign, [+, -]), memberchk(X-Sign, Chosen).
best(X) \ best(Y) <=> X =:= 10 * Y | true.
best(X) ==> X >= 10 | seen(X).
even(X) <=> fd:dom(X, Values), \+ ( member(V, Values), V mod 2 =:= 1 ) | writeln(even).
start <=> call_priority((late, early), 5).
late <=> writeln(late).
early <=> writeln(early).
coin(A), coin(B) <=> C is A + B, coin(C).

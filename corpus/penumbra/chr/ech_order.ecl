% The rules of order.chr, for lib(ech).
:- lib(ech).
:- set_stream(log_output, null).
:- constraints note/1, item/1, pair/1, link/2, drop/2, big/1, one/1, next/1, step/1, echo/1.

note(X) ==> writeln(first(X)).
note(X), item(Y) ==> writeln(both(X, Y)).
note(X) ==> writeln(last(X)).
pair(X), pair(Y) ==> writeln(X - Y).
link(K, X) \ drop(K, Y) <=> writeln(dropped(X, Y)).
big(X) <=> X > 1 | writeln(big(X)).
one(X) <=> X = 1 | writeln(one).
next(X) <=> member(Y, [1, 2, 3]), Y > X | writeln(Y).
step(1) <=> writeln(before), echo(1), echo(2), writeln(after).
echo(X) ==> writeln(echo(X)).

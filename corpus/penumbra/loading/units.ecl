% Exports a piece of every kind that changes how its importers read and write.
:- module(units).
:- export op(200, xf, km), struct(trip(from, to)), domain(compass(north, south)).
:- export macro(no_macro_expansion((km)/1), to_metres/2, []), portray(secret/1, hide/2, []).
:- export initialization(assert(units_imported)), half/2, spare/0.
:- inline(half/2, unfold_half/2).

to_metres(Term, Metres) :- arg(1, Term, N), number(N), Metres is 1000 * N.
hide(_, '***').
unfold_half(half(X, Y), Y is X // 2).
half(X, Y) :- Y is X // 2.
spare.

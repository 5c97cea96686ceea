% A program's own predicates win over those of libraries and of the system.
:- module(own_versions).
:- export try_them/1, count_down/2.

try_them([A, B, C, D]) :- member(A, []), length(x, B), lists:member(C, [theirs]), compare(D, 1, 2).

member(mine, _).
length(_, short).

_ > _ :- fail.

count_down(N, Steps) :-
    ( eclipse_language:(N > 0), \+ N > 0 -> M is N - 1, count_down(M, S), Steps is S + 1 ; Steps = 0 ).

% Models and user-defined strategies. Load lib(fd), lib(fd_search) and lib(branch_and_bound) first.

queens(N, Qs) :-
    length(Qs, N),
    Qs :: 1..N,
    ( fromto(Qs, [Q|Rest], Rest, []) do
        ( foreach(R, Rest), count(D, 1, _), param(Q) do Q #\= R, Q #\= R + D, Q #\= R - D )
    ).

% Each solution that a search visits, with the backtracks so far. One entry is fixed.
tour(Select, Choice, Method, Options) :-
    Entries = [X, 1, Y, Z],
    X :: 0..3, Y :: [0, 2, 5], Z :: 1..2,
    X #\= Y,
    not_sum(X, Z, 3),
    search(Entries, 0, Select, Choice, Method, [backtrack(B)|Options]),
    printf("%d%d%d/%d ", [X, Y, Z, B]),
    fail.
tour(_, _, _, _) :- nl.

% A constraint that the engine runs, and not the solver.
not_sum(X, Y, Sum) :-
    ( nonvar(X), nonvar(Y) -> X + Y =\= Sum ; suspend(not_sum(X, Y, Sum), 3, [X, Y]->inst) ).

% Prints each domain that an order of values goes through.
steps(Domain, Order) :- X :: Domain, suspend(show(X), 2, X->fd:any), indomain(X, Order), fail.
steps(_, _) :- nl.

show(X) :-
    ( var(X) -> dom(X, Values), write(Values), suspend(show(X), 2, X->fd:any) ; write(X) ),
    write(" ").

by_maximum(X, Key) :- maxdomain(X, Key).
downwards(X) :- dom(X, Values), reverse(Values, Reversed), member(X, Reversed).
weighted(X, Weight, In, Out) :- indomain(X), Out is In + Weight * X.
take(Entry, List, Rest, _, last) :- append(Rest, [Entry], List), !.

cheapest(Choice, Method, Options, Qs, Cost, Backtracks) :-
    queens(6, Qs),
    Qs = [A, B, C, _, _, F],
    Cost #= 3 * B - 5 * A + C - F,
    not_sum(A, F, 4),
    bb_min(search(Qs, 0, first_fail, Choice, Method, [backtrack(Backtracks)]), Cost, Options).

price(X) :- member(X, [99, 60, 80, 40, 70, 30, 70]).
show_best(Label, Cost, Handle) :- bb_solution(Handle, Best), writeln(Label:Cost:Best).
forever :- repeat, fail.

% Rising sequences, with X < Y written in Prolog as a demon. Prints how many there are.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, rising(10, 23), Solutions),
    length(Solutions, Count),
    write(Count), nl.

rising(Length, Max) :-
    length(Xs, Length),
    Xs :: 1..Max,
    ( fromto(Xs, [X, Y|Rest], [Y|Rest], [_]) do
        suspend(less(X, Y, Demon), 3, [X->min, Y->max], Demon),
        less(X, Y, Demon)
    ),
    labeling(Xs).

:- demon less/3.
less(X, Y, Demon) :-
    Above is mindomain(X) + 1,
    Below is maxdomain(Y) - 1,
    ( maxdomain(X) < mindomain(Y) -> kill_suspension(Demon) ; true ),
    dvar_remove_smaller(Y, Above),
    dvar_remove_greater(X, Below),
    wake.

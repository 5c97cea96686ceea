% Queens with forward checking written in Prolog. Prints the number of solutions.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, queens(12), Solutions),
    length(Solutions, Count),
    write(Count), nl.

queens(N) :-
    length(Queens, N),
    Queens :: 1..N,
    ( fromto(Queens, [Queen|Others], Others, []) do
        ( foreach(Other, Others), count(Distance, 1, _), param(Queen) do
            apart(Queen, Other, Distance)
        )
    ),
    first_fail(Queens).

apart(X, Y, Distance) :-
    ( nonvar(X) -> avoid(Y, X, Distance)
    ; nonvar(Y) -> avoid(X, Y, Distance)
    ; suspend(apart(X, Y, Distance), 3, [X, Y]->inst)
    ).

avoid(Queen, Row, Distance) :-
    Above is Row + Distance,
    Below is Row - Distance,
    Queen #\= Row,
    Queen #\= Above,
    Queen #\= Below.

first_fail([]).
first_fail([V|Vs]) :-
    deleteff(Var, [V|Vs], Rest),
    indomain(Var),
    first_fail(Rest).

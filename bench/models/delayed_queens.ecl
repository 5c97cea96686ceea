% Queens by permutation, with tests that wait for their values. Prints the number of solutions.

:- pragma(nodebug).

bench :-
    findall(x, queens(11), Solutions),
    length(Solutions, Count),
    write(Count), nl.

queens(N) :-
    length(Queens, N),
    safe(Queens),
    ( for(Row, 1, N), foreach(Row, Rows) do true ),
    place(Queens, Rows).

safe([]).
safe([Queen|Others]) :-
    ( foreach(Other, Others), count(Distance, 1, _), param(Queen) do
        apart(Queen, Other, Distance)
    ),
    safe(Others).

delay apart(X, Y, _) if nonground([X, Y]).
apart(X, Y, Distance) :- abs(X - Y) =\= Distance.

place([], []).
place([Queen|Queens], Rows) :-
    delete(Queen, Rows, Rest),
    place(Queens, Rest).

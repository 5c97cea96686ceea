:- lib(fd).

big(X) :- small(X), each(X), X > 1.
small(1).
small(2).
each(X) :- ( foreach(Y, [a, b]), param(X) do pair(X, Y) ).
pair(_, _).

above(X, Y) :-
    ( var(X) -> suspend(above(X, Y), 3, X->inst)
    ; var(Y) -> suspend(above(X, Y), 3, Y->inst)
    ; X > Y
    ).

rising(Row) :-
    dim(Row, [4]),
    Row[1..4] :: 1..3,
    ( for(I, 1, 3), param(Row) do
        writeln(step(I)),
        Row[I] #< Row[I + 1]
    ).

cheapest(X, Y) :-
    [X, Y] :: 1..3,
    min_max((
        X #> Y,
        Y #> 2
    ), X).

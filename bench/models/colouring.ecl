% Colours a random graph with named colours. Prints the number of colourings.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, colouring(44, 24), Colourings),
    length(Colourings, Count),
    write(Count), nl.

colouring(N, Density) :-
    length(Nodes, N),
    Nodes :: [red, green, blue, yellow, white],
    Graph =.. [[]|Nodes],
    ( multifor([I, J], 1, N), fromto(7, Seed, Next, _), param(Graph, Density) do
        Next is (Seed * 1103 + 12345) mod 65521,
        ( I < J, Next mod 100 < Density ->
            arg(I, Graph, X),
            arg(J, Graph, Y),
            X ## Y
        ;
            true
        )
    ),
    colour(Nodes).

colour([]).
colour([Node|Nodes]) :-
    deleteffc(Chosen, [Node|Nodes], Rest),
    indomain(Chosen),
    colour(Rest).

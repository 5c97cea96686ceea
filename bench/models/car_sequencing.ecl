% Car sequencing with element/3, atmost/3 and search/6. Prints the number of sequences.

:- pragma(nodebug).
:- lib(fd).
:- lib(fd_search).

bench :-
    findall(x, sequence([1, 3, 3, 3, 3, 2]), Sequences),
    length(Sequences, Count),
    write(Count), nl.

% option(Most, Window, Classes): at most Most of any Window cars in a row have the option.
option(1, 2, [1, 0, 0, 0, 1, 1]).
option(2, 3, [0, 0, 1, 1, 0, 1]).
option(1, 3, [1, 0, 0, 0, 1, 0]).
option(3, 5, [1, 1, 0, 1, 0, 0]).
option(1, 5, [0, 0, 1, 0, 0, 0]).

sequence(Demands) :-
    N is sum(Demands),
    length(Demands, Classes),
    length(Cars, N),
    Cars :: 1..Classes,
    ( foreach(Demand, Demands), count(Class, 1, _), param(Cars) do
        atmost(Demand, Cars, Class)
    ),
    findall(option(M, W, T), option(M, W, T), Options),
    ( foreach(option(Most, Window, Table), Options), param(Cars) do
        ( foreach(Car, Cars), foreach(Fitted, Line), param(Table) do
            element(Car, Table, Fitted)
        ),
        windows(Line, Window, Most)
    ),
    search(Cars, 0, first_fail, indomain, complete, []).

windows(Line, Window, Most) :-
    length(Cars, Window),
    ( append(Cars, _, Line) ->
        atmost(Most, Cars, 1),
        Line = [_|Rest],
        windows(Rest, Window, Most)
    ;
        true
    ).

% Amounts from wide domains with holes, found by halving the widest domain.
% Prints the number of solutions.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, amounts(14000), Solutions),
    length(Solutions, Count),
    write(Count), nl.

amounts(Limit) :-
    Amounts = [A, B, C, D],
    ( foreach(X, Amounts), foreach(Step, [97, 131, 173, 211]), param(Limit) do
        ( for(Low, Step, Limit, Step), foreach(Low..High, Bands) do High is Low + 3 ),
        X :: Bands
    ),
    3 * A + 5 * B #= 4 * C + 2 * D + 11,
    A + 100 #<= C,
    B #\= D + 7,
    A + B + C + D #<= 3 * Limit,
    split(Amounts).

split(Variables) :-
    ( foreach(X, Variables), fromto(none - 0, Best0 - Width0, Best, Widest - Width) do
        mindomain(X, Min),
        maxdomain(X, Max),
        Span is Max - Min,
        ( Span > Width0 -> Best = X - Span ; Best = Best0 - Width0 )
    ),
    ( Width =:= 0 ->
        true
    ;
        dvar_domain(Widest, Domain),
        dom_range(Domain, Low, High),
        Middle is (Low + High) // 2,
        ( Widest #<= Middle ; Widest #> Middle ),
        split(Variables)
    ).

% Balanced incomplete block designs, as a matrix of Booleans with sums of products.
% Prints the number of designs of three sizes whose rows and columns are in order.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, ( parameters(V, B, R, K, Lambda), design(V, B, R, K, Lambda) ), Designs),
    length(Designs, Count),
    write(Count), nl.

parameters(9, 18, 8, 4, 3).
parameters(9, 24, 8, 3, 2).
parameters(7, 28, 12, 3, 4).

design(V, B, R, K, Lambda) :-
    dim(Matrix, [V, B]),
    term_variables(Matrix, Cells),
    Cells :: 0..1,
    ( for(I, 1, V), foreach(Row, Rows), param(Matrix, B, R) do
        collection_to_list(Matrix[I, 1..B], Row),
        sum(Row) #= R
    ),
    ( for(J, 1, B), foreach(Column, Columns), param(Matrix, V, K) do
        collection_to_list(Matrix[1..V, J], Column),
        sum(Column) #= K
    ),
    ( fromto(Rows, [Row|Later], Later, []), param(Lambda) do
        ( foreach(Other, Later), param(Row, Lambda) do
            ( foreach(X, Row), foreach(Y, Other), fromto(0, Sum, Sum + X * Y, Shared) do true ),
            Shared #= Lambda
        )
    ),
    descending(Rows),
    descending(Columns),
    flatten(Rows, Variables),
    labeling(Variables).

descending(Vectors) :-
    ( fromto(Vectors, [Xs, Ys|Rest], [Ys|Rest], [_]) do
        ( foreach(X, Xs), foreach(Y, Ys), fromto(0, Sum, 2 * Sum + X - Y, Difference) do true ),
        Difference #>= 0
    ).

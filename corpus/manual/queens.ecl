% N queens on an N by N board, none attacking another, with the best board found by branch and
% bound. A queen costs its column minus its row, and a board costs as much as its dearest queen.

:- lib(fd).

% cqueens(+N, -Rows): the I-th element of Rows is the row of the queen in column I.
cqueens(N, Rows) :-
    length(Rows, N),
    Rows :: 1..N,
    constrain_queens(Rows),
    ( foreach(Row, Rows), count(Column, 1, _), foreach(Column - Row, Costs) do true ),

    % min_max/2 finds a solution, then searches again for one whose greatest cost is smaller,
    % until there is none. It prints a line for each improvement.
    min_max(label_first_fail(Rows), Costs).

% One variable for each column keeps the queens out of each other's columns. The rows and the
% diagonals need a constraint for each pair of queens.
constrain_queens(Rows) :-
    ( fromto(Rows, [Row|Later], Later, []) do
        ( foreach(Other, Later), count(Distance, 1, _), param(Row) do
            noattack(Row, Other, Distance)
        )
    ).

noattack(Row, Other, Distance) :-
    Other #\= Row,
    Other #\= Row + Distance,
    Other #\= Row - Distance.

% Always places the queen that has the fewest rows left, so that a dead end shows early.
label_first_fail(Vars) :-
    ( fromto(Vars, Open, Rest, []) do
        deleteff(Var, Open, Rest),
        indomain(Var)
    ).

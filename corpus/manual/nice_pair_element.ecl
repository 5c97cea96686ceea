% nice_pair/2 with element/3. Think of fit/2 as a table with two columns: A and B must come from
% the same row. One more domain variable stands for the number of that row.

:- include(colours).

nice_pair(A, B) :-
    findall(Left, fit(Left, _), LeftColumn),
    findall(Right, fit(_, Right), RightColumn),

    % A colour that A loses removes its rows, and with them colours of B. And the other way round.
    element(Row, LeftColumn, A),
    element(Row, RightColumn, B).

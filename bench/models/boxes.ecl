% Pairs of boxes with equal volumes and nearly equal surfaces: products, distances and extremes.
% Prints the number of pairs.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, boxes(36), Pairs),
    length(Pairs, Count),
    write(Count), nl.

boxes(N) :-
    Sides = [A, B, C, D, E, F],
    Sides :: 1..N,
    A #<= B, B #<= C, D #<= E, E #<= F, A #< D,
    A * B * C #= D * E * F,
    Gap #= (A * B + B * C + A * C) - (D * E + E * F + D * F),
    abs(Gap) #<= 4 * N,
    Longest #= max(C, F),
    Middle #= min(B, E),
    Longest * Longest #<= 9 * Middle * Middle + A * D,
    labeling(Sides).

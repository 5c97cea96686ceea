% Bin packing: put a supply of glass, plastic, steel, wood and copper into the fewest bins.
% The problem is Andre Vellino's, from comp.lang.prolog.
%
%   Bin     Holds   May contain               Wood
%   red     3       glass, wood, copper       at most 1
%   green   4       plastic, wood, copper     at most 2
%   blue    1       glass, steel, copper
%
% In any bin, wood requires plastic, and copper goes with neither glass nor plastic.
%
% This file has the model and the search. It leaves five constraints open: capacity/2, contents/6,
% requires/2, exclusive/2 and at_most/4. Load bins_expressions.ecl or bins_low_level.ecl, which
% define them in two ways.

:- lib(fd).

% Bins are put in order below, and only integers have one. So read macros turn the names of the
% colours into numbers, wherever they are written from here on. Answers show the numbers.
colour_code(red, 1).
colour_code(green, 2).
colour_code(blue, 3).

:- local macro(red/0, colour_code/2, []),
         macro(green/0, colour_code/2, []),
         macro(blue/0, colour_code/2, []).

solve(Bins) :-
    solve_bin(cont(1, 2, 1, 3, 2), Bins).

% solve_bin(+Supply, -Bins): Supply is cont(Glass, Plastic, Steel, Wood, Copper), and each bin is
% [Colour, Glass, Plastic, Steel, Wood, Copper].
%
% We cannot make the variables before we know how many bins there are. So we try no bins, then
% one, then two: the first number for which the search succeeds is the least.
solve_bin(Supply, Bins) :-
    Supply =.. [cont|Amounts],
    Items is sum(Amounts),
    between(0, Items, 1, Count),
    length(Bins, Count),
    ( foreach(Bin, Bins), fromto(Amounts, Before, After, [0, 0, 0, 0, 0]) do
        bin(Bin),
        Bin = [_|Packed],
        ( foreach(B, Before), foreach(P, Packed), foreach(A, After) do A #= B - P )
    ),
    descending(Bins),
    label(Bins).

% The rules for one bin.
bin([Colour, Glass, Plastic, Steel, Wood, Copper]) :-
    Colour :: [red, green, blue],
    [Glass, Plastic, Steel, Wood, Copper] :: 0..4,
    [Load, Capacity] :: 1..4,
    Load #= Glass + Plastic + Steel + Wood + Copper,
    Load #<= Capacity,
    capacity(Colour, Capacity),
    contents(Colour, Glass, Plastic, Steel, Wood, Copper),
    at_most(1, red, Colour, Wood),
    at_most(2, green, Colour, Wood),
    requires(Wood, Plastic),
    exclusive(Copper, Glass),
    exclusive(Copper, Plastic).

% Swapping two bins gives the same packing. Asking for one order spares the search all the others.
descending([]).
descending([First|Bins]) :-
    ( foreach(Bin, Bins), fromto(First, Previous, Bin, _) do ordering(Bin, Previous) ).

% ordering(?Xs, ?Ys): Xs is no later than Ys in dictionary order. Nothing can be said of the tails
% until both heads are known.
ordering([], []).
ordering([X|Xs], [Y|Ys]) :-
    X #<= Y,
    ( X == Y ->
        ordering(Xs, Ys)
    ; ground(X-Y) ->
        true
    ;
        suspend(ordering([X|Xs], [Y|Ys]), 2, [X, Y]->inst)
    ).

% A bin's colour says the most about it, so all colours are chosen before any amount.
label(Bins) :-
    ( foreach([Colour|Packed], Bins), foreach(Colour, Colours), foreach(Packed, Rows) do true ),
    flatten(Rows, Amounts),
    label_first_fail(Colours),
    label_first_fail(Amounts).

label_first_fail(Vars) :-
    ( fromto(Vars, Open, Rest, []) do
        deleteff(Var, Open, Rest),
        indomain(Var)
    ).

% The constraints of bins.ecl as logical expressions. Start this way: each rule reads much as the
% problem states it.

:- include(bins).

% Both directions count: a known colour gives the capacity, and a load too large for a capacity
% rules out its colour.
capacity(Colour, Capacity) :-
    ( foreach(Kind-Size, [red-3, green-4, blue-1]), param(Colour, Capacity) do
        Colour #= Kind #<=> Capacity #= Size
    ).

% What a bin may contain is best said by what it may not. Copper can go in any bin.
contents(Colour, Glass, Plastic, Steel, Wood, _Copper) :-
    forbids(red, Colour, Plastic, Steel),
    forbids(green, Colour, Glass, Steel),
    forbids(blue, Colour, Plastic, Wood).

forbids(Kind, Colour, Amount, Other) :-
    Colour #= Kind #=> Amount #= 0 #/\ Other #= 0.

% A bin of this kind holds no more than Limit.
at_most(Limit, Kind, Colour, Amount) :-
    Amount #> Limit #=> Colour #\= Kind.

requires(Amount, Needed) :-
    Needed #= 0 #=> Amount #= 0.

% Unlike Prolog's `;`, this disjunction makes no choice. It waits until one side is false.
exclusive(Amount, Other) :-
    Amount #= 0 #\/ Other #= 0.

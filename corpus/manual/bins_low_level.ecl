% The constraints of bins.ecl as suspended goals. They need no hidden variables and wake only when
% they must, but there is more to get right. Rewrite a constraint like this when it proves slow.
%
% Each has the same plan: if what is known decides the matter, act and finish; if not, sleep until
% one of the events that could decide it.

:- include(bins).

% The capacities are 1, 3 and 4. As the least possible one rises, the smaller bins drop out.
capacity(Colour, Capacity) :-
    least(Capacity, Least),
    ( nonvar(Colour) ->
        memberchk(Colour-Size, [red-3, green-4, blue-1]),
        Capacity = Size
    ; Least > 3 ->
        Colour = green,
        Capacity = 4
    ;
        ( Least > 1 -> Colour #\= blue ; true ),
        ( var(Colour) ->
            suspend(capacity(Colour, Capacity), 3, [Colour->inst, Capacity->min, Capacity->inst])
        ;
            capacity(Colour, Capacity)
        )
    ).

% Seen from the materials, each rule names a single colour.
contents(Colour, Glass, Plastic, Steel, Wood, _Copper) :-
    contained_in(Colour, Plastic, green),
    contained_in(Colour, Steel, blue),
    not_contained_in(Colour, Glass, green),
    not_contained_in(Colour, Wood, blue).

% Only a bin of this kind holds any of the material.
contained_in(Colour, Amount, Kind) :-
    ( present(Amount) ->
        Colour = Kind
    ; var(Colour) ->
        suspend(contained_in(Colour, Amount, Kind), 2, [Colour->inst, Amount->min])
    ; Colour == Kind ->
        true
    ;
        Amount = 0
    ).

not_contained_in(Colour, Amount, Kind) :-
    at_most(0, Kind, Colour, Amount).

% A bin of this kind holds no more than Limit.
at_most(Limit, Kind, Colour, Amount) :-
    ( least(Amount, Least), Least > Limit ->
        Colour #\= Kind
    ; var(Colour) ->
        suspend(at_most(Limit, Kind, Colour, Amount), 2, [Colour->inst, Amount->min])
    ; Colour == Kind ->
        Amount #<= Limit
    ;
        true
    ).

requires(Amount, Needed) :-
    ( present(Amount) ->
        Needed #> 0
    ; var(Needed) ->
        suspend(requires(Amount, Needed), 2, [Amount->min, Needed->inst])
    ; Needed == 0 ->
        Amount = 0
    ;
        true
    ).

% Becoming 0 leaves a minimum as it was, so that does not wake this goal, and need not.
exclusive(Amount, Other) :-
    ( present(Amount) ->
        Other = 0
    ; present(Other) ->
        Amount = 0
    ; var(Amount), var(Other) ->
        suspend(exclusive(Amount, Other), 3, [Amount, Other]->min)
    ;
        true
    ).

% The bin is sure to hold some of the material.
present(Amount) :-
    least(Amount, Least),
    Least > 0.

least(Var, Least) :-
    dvar_domain(Var, Domain),
    dom_range(Domain, Least, _).

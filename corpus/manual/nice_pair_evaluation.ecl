% nice_pair/2 with evaluation constraints, which join other constraints by logical operators.
% They are easy to write, but each one makes hidden variables and constraints of its own.

:- include(colours).

nice_pair(A, B) :-
    colour([A, B]),
    implies_partner(A, B),
    implies_partner(B, A).

% For each colour: if Var has it, Other is one of its partners. An implication also works
% backwards: once Other has lost all those partners, Var loses the colour.
implies_partner(Var, Other) :-
    findall(Colour-Partners, setof(Partner, fit(Colour, Partner), Partners), Rules),
    ( foreach(Colour-Partners, Rules), param(Var, Other) do
        Var #= Colour #=> Other :: Partners
    ).

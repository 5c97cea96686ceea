% Five houses stand in a row. Each has its own colour, and an owner with his own nationality,
% profession, pet and drink. From the clues below: who keeps the zebra, and who drinks water?
%
% The choice of variables makes this easy. Do not ask what the pet of house 3 is; ask in which
% house the dog is. Then all 25 variables range over the house numbers, and a clue is an equation.

:- lib(fd).

zebra([zebra(Zebra), water(Water)]) :-
    Groups = [
        [English, Spaniard, Japanese, Italian, Norwegian],
        [Red, Green, White, Yellow, Blue],
        [Painter, Sculptor, Diplomat, Violinist, Doctor],
        [Dog, Snails, Fox, Horse, Zebra],
        [Tea, Coffee, Milk, Juice, Water]
    ],
    ( foreach(Group, Groups) do
        Group :: 1..5,
        alldifferent(Group)
    ),

    % Clues that name a house.
    Norwegian #= 1,
    Milk #= 3,

    % Clues that put two things in the same house.
    English #= Red,
    Diplomat #= Yellow,
    Japanese #= Painter,
    Spaniard #= Dog,
    Sculptor #= Snails,
    Italian #= Tea,
    Green #= Coffee,
    Violinist #= Juice,

    % Clues about neighbours. The green house is just right of the white one.
    Green - White #= 1,
    next_to(Norwegian, Blue),
    next_to(Fox, Doctor),
    next_to(Horse, Diplomat),

    ( foreach(Group, Groups) do labeling(Group) ).

% A variable with two values says "left or right" without making a choice.
next_to(House, Other) :-
    Side :: [-1, 1],
    House #= Other + Side.

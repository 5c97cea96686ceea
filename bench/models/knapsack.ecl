% A knapsack with three capacities and large coefficients, under min_max/2. Prints the best profit.

:- pragma(nodebug).
:- lib(fd).
:- set_event_handler(280, true/0).

bench :-
    knapsack(25, Profit),
    write(Profit), nl.

knapsack(N, Profit) :-
    length(Items, N),
    Items :: 0..1,
    ( for(Seed, 1, 3), param(N, Items) do
        numbers(N, Seed, Weights),
        Capacity is sum(Weights) // 2,
        Weights * Items #<= Capacity
    ),
    numbers(N, 4, Profits),
    Total is sum(Profits),
    Profit #= Profits * Items,
    Loss #= Total - Profit,
    min_max(labeling(Items), Loss).

numbers(N, Seed, Numbers) :-
    ( for(_, 1, N), foreach(Number, Numbers), fromto(Seed, Last, Next, _) do
        Next is (Last * 7919 + 104729) mod 199999,
        Number is 100000 + Next
    ).

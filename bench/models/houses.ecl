% The puzzle of the five houses by unification and backtracking, solved many
% times. Prints the house of the zebra and the number of rounds.
:- pragma(nodebug).

bench :-
    findall(N, (between(1, 1500, 1, _), once(zebra_house(N))), Ns),
    length(Ns, Rounds),
    Ns = [House|_],
    write(House-Rounds), nl.

% A house is h(Number, Colour, Owner, Pet, Drink, Game).
zebra_house(N) :-
    Street = [h(1,_,nor,_,_,_), h(2,_,_,_,_,_), h(3,_,_,_,milk,_), h(4,_,_,_,_,_), h(5,_,_,_,_,_)],
    member(h(_,red,eng,_,_,_), Street),
    member(h(_,_,spa,dog,_,_), Street),
    member(h(_,green,_,_,coffee,_), Street),
    member(h(_,_,ukr,_,tea,_), Street),
    follows(h(_,ivory,_,_,_,_), h(_,green,_,_,_,_), Street),
    member(h(_,_,_,snails,_,chess), Street),
    member(h(_,yellow,_,_,_,go), Street),
    beside(h(_,_,_,_,_,darts), h(_,_,_,fox,_,_), Street),
    beside(h(_,_,_,_,_,go), h(_,_,_,horse,_,_), Street),
    member(h(_,_,_,_,juice,bridge), Street),
    member(h(_,_,jap,_,_,poker), Street),
    beside(h(_,_,nor,_,_,_), h(_,blue,_,_,_,_), Street),
    member(h(N,_,_,zebra,_,_), Street).

follows(A, B, [A,B|_]).
follows(A, B, [_|Rest]) :- follows(A, B, Rest).

beside(A, B, Street) :- follows(A, B, Street) ; follows(B, A, Street).

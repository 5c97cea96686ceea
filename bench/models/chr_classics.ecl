% Three classic programs in constraint handling rules: a prime sieve, shortest paths between all
% nodes of a graph, and a cycle of inequalities that collapses to one variable. Prints the sum of
% the primes, of the distances, and of the cycle's variables once the first is 1.

:- pragma(nodebug).

:- lib(ech).
:- set_stream(log_output, null).

% With this option on, ECLiPSe drops rules once a shorter path has replaced a longer one.
:- option(single_symmetric_simpagation, off).

:- op(700, xfx, leq).
:- constraints candidate/1, prime/1, edge/3, source/1, path/3, (leq)/2.

candidate(1) <=> true.
candidate(N) <=> prime(N), M is N - 1, candidate(M).
prime(I) \ prime(J) <=> J mod I =:= 0 | true.

path(X, Y, Short) \ path(X, Y, Long) <=> Short =< Long | true.
source(X) <=> path(X, X, 0).
path(X, Y, D), edge(Y, Z, E) ==> F is D + E, path(X, Z, F).

X leq X <=> true.
X leq Y, Y leq X <=> X = Y.
X leq Y, Y leq Z ==> X leq Z.

bench :-
    findall(Sum, ( primes(2300, Sum) ; distances(28, Sum) ; cycle(50, Sum) ), Sums),
    Total is sum(Sums),
    write(Total), nl.

primes(Limit, Sum) :-
    candidate(Limit),
    findall(P, chr_get_constraint(prime(P)), Primes),
    Sum is sum(Primes).

distances(Nodes, Sum) :-
    (   multifor([From, Step], 1, [Nodes, 3]), param(Nodes) do
        To is (From * Step + Step * Step) mod Nodes + 1,
        Length is (From * 7 + Step * 13) mod 10 + 1,
        edge(From, To, Length)
    ),
    ( for(Node, 1, Nodes) do source(Node) ),
    findall(D, chr_get_constraint(path(_, _, D)), Distances),
    Sum is sum(Distances).

cycle(Length, Sum) :-
    length([First|Others], Length),
    ( foreach(Next, Others), fromto(First, Previous, Next, Last) do Previous leq Next ),
    Last leq First,
    First = 1,
    Sum is sum([First|Others]).

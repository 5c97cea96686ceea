% Stable marriages, with implications between reified comparisons of ranks.
% Prints the number of stable matchings in which at most four couples are unhappy.

:- pragma(nodebug).
:- lib(fd).

bench :-
    findall(x, matching(16), Matchings),
    length(Matchings, Count),
    write(Count), nl.

% Opposed preferences, which give many stable matchings. N is a power of two.
his_rank(Man, Woman, Rank) :- Rank is xor(Man - 1, Woman - 1) + 1.
her_rank(N, Man, Woman, Rank) :- Rank is N - xor(Man - 1, Woman - 1).

% His[M] is the rank that man M gives his wife, Hers[W] the rank that woman W gives her husband.
matching(N) :-
    length(Men, N), Men :: 1..N, His =.. [[]|Men],
    length(Women, N), Women :: 1..N, Hers =.. [[]|Women],
    ( multifor([M, W], 1, N), foreach(Unhappy #= 1, Flags), param(N, His, Hers) do
        his_rank(M, W, A),
        her_rank(N, M, W, B),
        arg(M, His, X),
        arg(W, Hers, Y),
        X #= A #<=> Y #= B,
        X #> A #=> Y #< B,
        Y #> B #=> (X #< A #\/ (X #= A #/\ Y #= B)),
        #=(X, A, Married),
        Unhappy #<=> (Married #= 1 #/\ (X #> N - 7 #\/ Y #> N - 7))
    ),
    #(0, Flags, 4),
    labeling(Men),
    labeling(Women).

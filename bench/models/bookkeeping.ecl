% Many short calls of built-ins: maplist, copy_term, sorting, a store and
% formatted text. Prints a checksum.
:- pragma(nodebug).

bench :-
    store_create(Counts),
    (   for(I, 1, 200000), fromto(0, Sum0, Sum1, Sum), param(Counts)
    do  maplist(scramble(I), [1,2,3,4,5,6,7,8], Values),
        sort(Values, [Least|_]),
        copy_term(entry(Key, Key, Values), entry(Least, Same, _)),
        store_inc(Counts, bucket(Same)),
        sprintf(Text, "%d:%w", [I, Values]),
        Sum1 is Sum0 + string_length(Text)
    ),
    store_count(Counts, Buckets),
    write(Sum-Buckets), nl.

scramble(Seed, X, Y) :-
    Y is (Seed * X * X + 17 * X) mod 1009.

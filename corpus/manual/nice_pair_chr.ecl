% nice_pair/2 with Constraint Handling Rules, and without lib(fd). CHR's solver `domain` has a
% ::/2 of its own, which can give a domain to a pair as a whole. Its disequality is ne/2.

:- lib(chr).
:- chr(lib(domain)).
:- include(fit).

nice_pair(A, B) :-
    findall(Left-Right, fit(Left, Right), Found),
    sort(Found, Pairs),
    A-B :: Pairs.

% nice_pair/2 by generalised propagation. `Goal infers most` looks at all the solutions of Goal,
% keeps what they have in common, here a domain for each colour, and does so again whenever one
% of the variables changes. No way is shorter, but it pays for a search each time it wakes.

:- include(colours).
:- lib(propia).

nice_pair(A, B) :- fit(A, B) infers most.

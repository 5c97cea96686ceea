%     S E N D
%   + M O R E      Each letter stands for a different digit.
%   ---------
%   M O N E Y
%
% Every finite domain program has the three steps that you see here: give the variables their
% domains, state the constraints, and search.

:- lib(fd).

send(Digits) :-
    Digits = [S, E, N, D, M, O, R, Y],

    % 1. Domains. No number starts with a zero.
    Digits :: 0..9,
    [S, M] :: 1..9,

    % 2. Constraints. Stating them already removes values: it settles S, M and O.
    alldifferent(Digits),
    word([S, E, N, D], Send),
    word([M, O, R, E], More),
    word([M, O, N, E, Y], Money),
    Send + More #= Money,

    % 3. Search. Each value that is tried wakes the constraints again, so one choice, E = 5,
    % fixes all the rest.
    labeling(Digits).

% word(+Digits, -Value): Value is the expression for the number that the digits spell.
% An expression is an ordinary term, so a program can build it before it is used.
word(Digits, Value) :-
    ( foreach(Digit, Digits), fromto(0, Left, 10*Left + Digit, Value) do true ).

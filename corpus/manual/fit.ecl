% fit(?Colour, ?Other): the two colours go well together.
%
% Called with two variables, this guesses: it picks one pair and tries the next on backtracking.
% Each nice_pair program turns it into a constraint, nice_pair/2, which only removes the colours
% that have no partner left.

fit(blue, yellow).
fit(green, orange).
fit(orange, green).
fit(red, yellow).
fit(yellow, blue).
fit(yellow, red).

say(Word) :- write(Word), write(' ').

on(Variable, Word) :- suspend(say(Word), 5, Variable->inst).

one_by_one(A, B) :- A = 1, say(between), B = 1.

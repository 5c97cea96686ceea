:- lib(ech).
:- constraints p/1.
q(_) <=> true.
:- option(colour, on).
p(1) <=> writeln(loaded).

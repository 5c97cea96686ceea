% What the nice_pair programs for lib(fd) share.

:- lib(fd).
:- include(fit).

% colour(?Vars): a variable, or each in a list, is one of the colours. A domain can hold atoms.
colour(Vars) :-
    setof(Colour, Other^fit(Colour, Other), Colours),
    Vars :: Colours.

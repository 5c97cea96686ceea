add(X, In, Out) :- Out is In + X.

small(X) :- X < 3.

note(X) :- write(X), write(' ').

leaf(X, In, Out) :- ( atomic(X) -> Out = [X|In] ; Out = In ).

% A map of the numbers below 101, put in a scrambled order.
scrambled(Map) :-
    m_map:init(Empty),
    ( for(I, 1, 101), fromto(Empty, In, Out, Map) do
        Key is I * 37 mod 101, m_map:det_insert(In, Key, I, Out)
    ).

halved(X, _) :- halving_error(X).
halved(X, Y) :- sepia_kernel:bip_error(halved(X, Y)).

halving_error(X) :- \+ integer(X), sepia_kernel:set_bip_error(5).

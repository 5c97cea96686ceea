:- lib(fd).

house(Starts) :-
    Starts = [Walls, Roof, Wiring, Paint],
    Starts :: 0..12,
    before(Walls, 5, Roof),
    before(Walls, 5, Wiring),
    before(Roof, 4, Paint),
    before(Paint, 2, Wiring),
    Wiring #<= 8,
    labeling(Starts).

before(Start, Duration, Next) :-
    Start + Duration #<= Next.

% Project scheduling. Activities follow one another and share three resources;
% the search tries start times, and restarts after each better schedule.
% Prints the shortest makespan.

:- pragma(nodebug).
:- lib(fd).
:- lib(cumulative).
:- set_event_handler(280, true/0).

bench :-
    activities(Activities),
    length(Activities, N),
    dim(Starts, [N]),
    Starts =.. [_|Times],
    [End|Times] :: 0..150,
    ( foreach(activity(Duration,_,Successors), Activities), foreach(Start, Times),
      foreach(Duration, Durations), param(Starts, End) do
        Start + Duration #<= End,
        ( foreach(I, Successors), param(Start, Duration, Starts) do
            arg(I, Starts, Next),
            Start + Duration #<= Next
        )
    ),
    capacities(Capacities),
    ( foreach(Capacity, Capacities), count(R, 1, _), param(Activities, Times, Durations) do
        ( foreach(activity(_,Needs,_), Activities), foreach(Use, Uses), param(R) do
            arg(R, Needs, Use)
        ),
        cumulative(Times, Durations, Uses, Capacity)
    ),
    min_max(schedule(Times, End), End),
    write(End), nl.

schedule([], End) :-
    mindomain(End, Earliest),
    End = Earliest.
schedule([Time|Times], End) :-
    deleteff(Start, [Time|Times], Rest),
    indomain(Start),
    schedule(Rest, End).

capacities([10, 9, 11]).

% activity(Duration, Needs, Successors)
activities([activity(6, needs(6, 0, 0), [13]),
            activity(3, needs(1, 7, 1), []),
            activity(4, needs(0, 7, 0), [4]),
            activity(3, needs(0, 0, 0), [12]),
            activity(4, needs(6, 2, 2), [11]),
            activity(6, needs(0, 3, 7), []),
            activity(6, needs(1, 7, 0), []),
            activity(1, needs(1, 3, 1), [10, 12]),
            activity(1, needs(1, 0, 0), [13]),
            activity(9, needs(3, 5, 7), [12, 13]),
            activity(7, needs(1, 5, 2), [12]),
            activity(5, needs(6, 0, 2), []),
            activity(8, needs(0, 5, 0), [])]).

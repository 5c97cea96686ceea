% Job-shop scheduling with edge finding. The search orders each pair of tasks on
% a machine, and restarts after each better schedule.
% Prints the shortest makespan.

:- pragma(nodebug).
:- lib(fd).
:- lib(edge_finder).
:- set_event_handler(280, true/0).

bench :-
    jobs(Jobs),
    End :: 0..2000,
    ( foreach(Job, Jobs), fromto(Tasks, Mine, Rest, []), param(End) do
        chain(Job, _, End, Mine, Rest)
    ),
    Jobs = [First|_],
    ( foreach(Machine-_, First), foreach(Mine, PairsByMachine), param(Tasks) do
        on_machine(Tasks, Machine, Starts, Durations),
        disjunctive(Starts, Durations),
        pairs(Starts, Durations, Mine)
    ),
    flatten(PairsByMachine, Pairs),
    min_max(schedule(Pairs, End), End),
    write(End), nl.

% Each task of a job ends before the next starts, and the last before End.
chain([], End, End, Rest, Rest).
chain([Machine-Duration|Steps], Start, End, [task(Machine,Start,Duration)|Tasks], Rest) :-
    Start :: 0..2000,
    chain(Steps, Next, End, Tasks, Rest),
    Start + Duration #<= Next.

on_machine([], _, [], []).
on_machine([task(M,S,D)|Tasks], Machine, Starts, Durations) :-
    ( M =:= Machine -> Starts = [S|Ss], Durations = [D|Ds] ; Starts = Ss, Durations = Ds ),
    on_machine(Tasks, Machine, Ss, Ds).

pairs([], [], []).
pairs([S1|Starts], [D1|Durations], Pairs) :-
    ( foreach(S2, Starts), foreach(D2, Durations), param(S1, D1),
      fromto(Pairs, [pair(S1,D1,S2,D2)|More], More, Rest) do
        true
    ),
    pairs(Starts, Durations, Rest).

% Once every pair is ordered, the earliest start times are a schedule.
schedule([], End) :-
    mindomain(End, Earliest),
    End = Earliest.
schedule([pair(S1,D1,S2,D2)|Pairs], End) :-
    ( S1 + D1 #<= S2 ; S2 + D2 #<= S1 ),
    schedule(Pairs, End).

% Each job is a list of Machine-Duration.
jobs([[3-41, 1-32, 6-12, 4-31, 8-19, 7-30, 5-17, 2-13],
      [5-13, 6-48, 1-24, 3-37, 2-33, 7-13, 8-44, 4-49],
      [8-15, 2-50, 6-47, 3-26, 5-35, 1-23, 7-38, 4-37],
      [5-31, 7-37, 3-33, 8-10, 6-32, 4-44, 1-41, 2-11],
      [4-46, 2-13, 6-38, 8-17, 7-35, 5-22, 3-43, 1-35],
      [8-16, 1-42, 4-6, 2-35, 6-23, 7-14, 5-41, 3-26],
      [1-25, 2-27, 6-9, 8-18, 4-46, 7-26, 3-44, 5-45],
      [6-37, 2-28, 3-10, 8-50, 5-11, 1-40, 7-48, 4-42]]).

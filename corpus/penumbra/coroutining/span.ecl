% A numeric range as an attribute, with every handler.
:- module(span).
:- export span/3, on_change/2.
:- export struct(span(low, high, changed)).

:- meta_attribute(span, [
    unify:unify_span/2, test_unify:test_span/2, copy_term:copy_span/2, print:print_span/2,
    compare_instances:compare_spans/3, get_bounds:bounds/3, set_bounds:span/3,
    suspensions:span_suspensions/3, suspension_lists:[changed:(changed of span)]
]).

span(X, Low, High) :- add_attribute(X, span{low:Low, high:High, changed:[]}).

on_change(X, Goal) :- suspend(Goal, 3, X->span:changed).

bounds(X, Low, High) :- number(X), !, Low = X, High = X.
bounds(_{span:span{low:L, high:H}}, Low, High) ?- Low = L, High = H.

unify_span(_, Span) :- var(Span), !.
unify_span(Value, Span) :- nonvar(Value), !,
    test_span(Value, Span),
    writeln(unified),
    schedule_suspensions(changed of span, Span).
unify_span(_{span:Other}, Span) ?-
    ( var(Other) -> Other = Span
    ; Span = span{low:L1, high:H1}, Other = span{low:L2, high:H2},
        Low is max(L1, L2), High is min(H1, H2), Low =< High,
        setarg(low of span, Other, Low), setarg(high of span, Other, High),
        merge_suspension_lists(changed of span, Span, changed of span, Other)
    ).

test_span(Value, Span) :-
    ( var(Span) -> true ; Span = span{low:Low, high:High}, Low =< Value, Value =< High ).

copy_span(X, Copy) :- ( bounds(X, Low, High) -> span(Copy, Low, High) ; true ).

print_span(X, Low..High) :- bounds(X, Low, High).

compare_spans(Relation, X, Y) :-
    bounds(X, L1, H1), bounds(Y, L2, H2),
    ( L1-H1 == L2-H2 -> Relation = (=)
    ; L1 >= L2, H1 =< H2 -> Relation = (<)
    ; L1 =< L2, H1 >= H2, Relation = (>)
    ).

span_suspensions(_{span:Span}, Lists, Tail) ?-
    ( var(Span) -> Lists = Tail ; Span = span{changed:List}, Lists = [List|Tail] ).

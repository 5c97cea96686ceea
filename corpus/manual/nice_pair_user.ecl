% nice_pair/2 written with the predicates that work on domains. This takes the most code, and
% gives the most control over what is removed and when.

:- include(colours).

nice_pair(A, B) :-
    % The relation is symmetric, so one predicate serves both directions.
    keep_partners(A, B),
    keep_partners(B, A),
    ( var(A), var(B) ->
        % Any colour that goes may have been the last partner of another.
        suspend(nice_pair(A, B), 2, [A, B]->any)
    ;
        % One colour is known, and all that remain for the other fit it.
        true
    ).

% keep_partners(?Var, ?Other): Other keeps only the colours that fit some colour of Var.
keep_partners(Var, Other) :-
    dvar_domain(Var, Domain),
    findall(Partner, (dom_member(Colour, Domain), fit(Colour, Partner)), Partners),
    list_to_dom(Partners, Allowed),
    dvar_domain(Other, Before),
    dom_intersection(Before, Allowed, After, _),
    dvar_update(Other, After).

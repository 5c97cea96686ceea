:- export op(1200, fy, label_with), op(1200, xfx, @).
:- export chr_labeling/0.

chr_labeling :-
    ( chr_get_constraint(Constraint), chr_label_with(Constraint) ->
        chr_resolve(Constraint),
        chr_labeling
    ; true
    ).

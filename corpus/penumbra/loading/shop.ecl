% Loads data from beside itself, picks clauses by conditions, and finishes its work at the end.
:- ['my data/prices'].
:- local initialization((worth(tea, W), assert(opening_worth(W)))).
:- mode worth(+, -).
:- comment(worth/2, [summary: "Price times stock"]).
:- pragma(nodebug).

worth(Item, Worth) :- price(Item, P), stock(Item, S), Worth is P * S.

:- if(price(coffee, _)).
drink(coffee).
:- if(true).
drink(nested).
:- endif.
:- elif(price(tea, _)).
drink(tea).
:- elif(true).
drink(water).
:- else.
drink(nothing).
:- endif.

end_of_file.
drink(never).

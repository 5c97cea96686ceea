% Passes on all of units but one predicate.
:- module(travel).
:- use_module(units).
:- reexport units except spare/0.

% A domain variable is a variable with an attribute, fd{domain:D, min:Min, max:Max, any:Any}.
% D is the domain. The others list the goals to wake when the minimum, the maximum or anything
% in the domain changes.
%
% A matching clause, marked by -?->, can look inside an attributed variable: its head must fit
% the call without binding any of the caller's variables.

:- lib(fd).

% get_attribute(?Var, -Attribute): fails unless Var is a domain variable. A variable that has
% only other attributes also fits the head, but its slot for fd is empty.
get_attribute(_{fd:Slot}, Attribute) :- -?->
    compound(Slot),
    Attribute = Slot.

% get_domain(?Var, -Domain): a pattern can name just the fields that it wants.
get_domain(_{fd:fd{domain:Field}}, Domain) :- -?->
    Domain = Field.

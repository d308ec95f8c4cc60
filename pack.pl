name(maxcore).
version('0.1.0').
title('Closed-form bounds on the cost of integer programs, through CLP(Z) cost relations').
keywords([analysis, complexity, termination, clpfd]).
requires(prolog >= '9.0.4').

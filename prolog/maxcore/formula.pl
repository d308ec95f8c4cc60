:- module(maxcore_formula, []).
:- reexport(formula/order, [formula_leq/2, formula_nonneg/1]).
:- reexport(formula/shape, [formula_vars/2, formula_plain/1, formula_size/2, formula_integer/1]).
:- reexport(formula/build).
:- reexport(formula/growth).
:- reexport(formula/upper).
:- reexport(formula/compact, [formula_compact/2]).
:- reexport(formula/tidy).
:- reexport(formula/text).

/** <module> Closed-form bounds

A formula is a polynomial (see poly.pl), so formulas add and multiply as
polynomials do. They may be negative. Each factor is one of:

  | nat(F)       | max(F, 0) |
  | max(Fs)      | the largest of two or more formulas |
  | floor(F)     | F rounded down |
  | ceil(F)      | F rounded up |
  | log(Base, F) | the real logarithm of max(F, 1); Base is a number above 1 |
  | pow(Base, F) | Base^F, for a number or formula Base >= 1 and an integer F >= 0 |
  | any other ground term | a variable, which ranges over all integers |

A formula whose factors are all variables is _plain_. Only the constructors of
formula/build.pl make the other factors.
*/

/* The predicates by which the solver asks linear questions; see prolog/maxcore/foreign.pl. */
#ifndef MAXCORE_ENGINE_FOREIGN_H
#define MAXCORE_ENGINE_FOREIGN_H

/* Defines them in the module maxcore_foreign. */
void foreign_register(void);

#endif

/* The .ari format of the Termination and Complexity Competition, for integer transition systems. */
#ifndef MAXCORE_READ_ARI_H
#define MAXCORE_READ_ARI_H

#include "read/reader.h"

/* Null after an error. */
Ts *read_ari(Reader *reader);

#endif

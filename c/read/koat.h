/* The .koat format, as KoAT 1, KoAT 2, LoAT and llvm2kittel write it. */
#ifndef MAXCORE_READ_KOAT_H
#define MAXCORE_READ_KOAT_H

#include "read/reader.h"

/* Null after an error. */
Ts *read_koat(Reader *reader);

#endif

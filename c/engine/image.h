/* The Prolog side of the executable, as mk/image.pl wrote it. */
#ifndef MAXCORE_ENGINE_IMAGE_H
#define MAXCORE_ENGINE_IMAGE_H

#include <stddef.h>

/* The saved state, or null if another SWI-Prolog than the one that runs has saved it. */
const unsigned char *image_state(size_t *size);
/* The text of a file under prolog/, or null. */
const char *image_file(const char *name);

#endif

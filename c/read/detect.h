/* Telling the format of an input. */
#ifndef MAXCORE_READ_DETECT_H
#define MAXCORE_READ_DETECT_H

#include "read/read.h"

bool is_bitcode(const char *bytes, size_t size);
/* By the extension, or else by the decoded text. False if neither tells. */
bool detect_format(const char *path, const char *text, Format *format);

#endif

/* One page on an analysis, which needs no other file and no network. */
#ifndef MAXCORE_REPORT_PAGE_H
#define MAXCORE_REPORT_PAGE_H

#include "report/check.h"

const char *report_page(const Source *source, const Analysis *analysis, const Check *check);

#endif

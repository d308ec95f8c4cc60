/* Pieces of a page. Everything that comes from a user goes through html_escape. */
#ifndef MAXCORE_REPORT_HTML_H
#define MAXCORE_REPORT_HTML_H

#include "report/check.h"

/* The string as text, in an element or in a quoted attribute. */
const char *html_escape(const char *string);

extern const char HTML_STYLE[], HTML_SCRIPT[];

/* The system as read, unfolded and nested, as far as the analysis got. */
void html_graphs(Text *page, const Analysis *analysis);
/* An SVG plot of the bound and the runs over the size of the inputs. Needs a sample. */
void html_plot(Text *page, const Check *check, Strings names);
void html_equations(Text *page, const Crs *crs);

#endif

/* For the harnesses that write reports. */
#ifndef MODSCOPE_FUZZ_DOCUMENTS_H
#define MODSCOPE_FUZZ_DOCUMENTS_H

#include "report/document.h"

/* Requires that XML or JSON parses, that a page's data cannot end its script, and that text holds
 * no control character but line ends. Frees the buffer. */
void require_well_formed(enum report_format format, struct buffer *text);

#endif

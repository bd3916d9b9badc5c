/* The HTML page around a JSON document. It holds its own style and script, and may load nothing. */
#ifndef MODSCOPE_REPORT_PAGE_H
#define MODSCOPE_REPORT_PAGE_H

#include "core/buffer.h"

/* `kind` is the document's root, by which the script knows what to draw. */
void begin_page(struct buffer *out, const char *kind);
void end_page(struct buffer *out);

#endif

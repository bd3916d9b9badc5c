/* What --reduce has left of a song. */
#ifndef MODSCOPE_REPORT_DIFF_REDUCED_H
#define MODSCOPE_REPORT_DIFF_REDUCED_H

#include "analyzers/reduce/reduction.h"
#include "report/document.h"
#include "report/terminal.h"

/* `path` is where it was written, or NULL. */
void write_reduced(struct document *document, const struct reduction *reduction, const char *path);
void print_reduced(const struct terminal *terminal, const struct reduction *reduction,
                   const char *path);

#endif

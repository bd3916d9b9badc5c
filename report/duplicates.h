/* The report of duplicates. */
#ifndef MODSCOPE_REPORT_DUPLICATES_H
#define MODSCOPE_REPORT_DUPLICATES_H

#include "analyzers/copies/copy.h"
#include "report/document.h"
#include "report/terminal.h"

struct copy_totals {
    uint64_t modules; /* that were asked about */
    uint64_t groups[COPY_KIND_COUNT];
};

void write_group(struct document *document, const struct copy_group *group);
void write_copy_totals(struct document *document, const struct copy_totals *totals);
void print_group(const struct terminal *terminal, const struct copy_group *group);
void print_copy_totals(const struct terminal *terminal, const struct copy_totals *totals,
                       bool has_samples);

#endif

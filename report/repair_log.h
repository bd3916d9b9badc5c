/* The report of repair: what was changed in each file, and why. */
#ifndef MODSCOPE_REPORT_REPAIR_LOG_H
#define MODSCOPE_REPORT_REPAIR_LOG_H

#include "analyzers/repair/repair.h"
#include "report/validation.h"

struct repair_entry {
    struct file_entry file;
    const struct repair *repair;
    const char *output; /* NULL unless one was written */
};

struct repair_totals {
    uint64_t files, repaired, sound, unmended, unrecognised, unreadable, invented;
};

void repair_totals_add(struct repair_totals *totals, const struct repair_entry *entry);
void repair_totals_merge(struct repair_totals *into, const struct repair_totals *from);

void write_repair_entry(struct document *document, const struct repair_entry *entry);
void write_repair_totals(struct document *document, const struct repair_totals *totals);
void print_repair_entry(const struct terminal *terminal, const struct repair_entry *entry);
void print_repair_totals(const struct terminal *terminal, const struct repair_totals *totals,
                         bool is_dry_run);

#endif

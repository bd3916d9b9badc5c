/* The report of validate and carve: an entry for each file, then totals. */
#ifndef MODSCOPE_REPORT_VALIDATION_H
#define MODSCOPE_REPORT_VALIDATION_H

#include "analyzers/examination.h"
#include "report/document.h"
#include "report/terminal.h"

struct file_entry {
    const char *path, *member;
    struct examination *examination;
    struct detail offset; /* of a carved module */
    uint64_t size;
    const char *extracted; /* the file that it was written to, or NULL */
    const char *likeness;  /* of the member's name, or NULL */
};

struct totals {
    uint64_t files;
    uint64_t verdicts[VERDICT_COUNT];
    uint64_t formats[MOST_LAYOUTS][VERDICT_COUNT]; /* by format_index */
    uint64_t rule_files[RULE_COUNT], rule_findings[RULE_COUNT];
};

void totals_add(struct totals *totals, const struct examination *examination);
void totals_merge(struct totals *into, const struct totals *from);

/* The entry's values and findings, within an element that the caller begins and ends. */
void write_file_entry(struct document *document, const struct file_entry *entry);
/* Its two halves, for a report that adds values of its own. */
void write_file_values(struct document *document, const struct file_entry *entry);
void write_findings(struct document *document, const struct findings *findings);

void write_ignored_rules(struct document *document, const bool *ignored);
void write_totals(struct document *document, const struct totals *totals);

void print_file_heading(const struct terminal *terminal, const struct file_entry *entry);
void print_finding(const struct terminal *terminal, const struct finding *finding);
void print_unlisted(const struct terminal *terminal, const struct findings *findings);
void print_findings(const struct terminal *terminal, const struct findings *findings);
void print_totals(const struct terminal *terminal, const struct totals *totals, const bool *ignored,
                  const char *noun);

#endif

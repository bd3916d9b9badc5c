/* The table of rules, for people and for programs. */
#ifndef MODSCOPE_REPORT_CATALOGUE_H
#define MODSCOPE_REPORT_CATALOGUE_H

#include "report/document.h"
#include "report/terminal.h"

void print_rule(const struct terminal *terminal, enum rule rule);

/* Those from `first` and before `end`. */
void write_rules(struct document *document, enum rule first, enum rule end);

/* The page docs/rules.md. */
void print_catalogue_markdown(struct buffer *out);

#endif

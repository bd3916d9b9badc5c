/* The table of rules, for people. */
#ifndef MODSCOPE_REPORT_CATALOGUE_H
#define MODSCOPE_REPORT_CATALOGUE_H

#include "report/terminal.h"

void print_rule(const struct terminal *terminal, enum rule rule);

/* The page docs/rules.md. */
void print_catalogue_markdown(struct buffer *out);

#endif

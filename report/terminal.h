/* Text for people. */
#ifndef MODSCOPE_REPORT_TERMINAL_H
#define MODSCOPE_REPORT_TERMINAL_H

#include "core/rules.h"
#include "core/text.h"

struct terminal {
    struct buffer *out;
    bool has_colour;
};

enum colour {
    COLOUR_RED = 31,
    COLOUR_GREEN = 32,
    COLOUR_YELLOW = 33,
    COLOUR_CYAN = 36,
    COLOUR_BOLD = 1,
    COLOUR_DIM = 2
};

enum {
    TERMINAL_WIDTH = 100
};

void begin_colour(const struct terminal *terminal, enum colour colour);
void end_colour(const struct terminal *terminal);
void put_coloured(const struct terminal *terminal, enum colour colour, const char *text);
enum colour severity_colour(enum severity severity);

/* A blank line, then a bold one. */
void put_heading(const struct terminal *terminal, const char *heading);

/* Goes on from `column`, breaks lines between words, indents them as far, and ends the line. */
void put_wrapped(struct buffer *out, const char *text, size_t column);

/* A path, and the member within it if there is one, escaped. */
void put_location(struct buffer *out, const char *path, const char *member);

#endif

#include "report/terminal.h"

void begin_colour(const struct terminal *terminal, enum colour colour)
{
    if (terminal->has_colour) {
        buffer_printf(terminal->out, "\033[%dm", (int)colour);
    }
}

void end_colour(const struct terminal *terminal)
{
    buffer_add(terminal->out, terminal->has_colour ? "\033[0m" : "");
}

void put_coloured(const struct terminal *terminal, enum colour colour, const char *text)
{
    begin_colour(terminal, colour);
    buffer_add(terminal->out, text);
    end_colour(terminal);
}

enum colour severity_colour(enum severity severity)
{
    static const enum colour colours[SEVERITY_COUNT] = {COLOUR_RED, COLOUR_YELLOW, COLOUR_CYAN};
    return colours[severity];
}

void put_heading(const struct terminal *terminal, const char *heading)
{
    buffer_add_char(terminal->out, '\n');
    put_coloured(terminal, COLOUR_BOLD, heading);
    buffer_add_char(terminal->out, '\n');
}

void put_wrapped(struct buffer *out, const char *text, size_t column)
{
    for (size_t used = column; *(text += strspn(text, " ")) != '\0';) {
        size_t length = strcspn(text, " ");
        if (used > column && used + 1 + length > TERMINAL_WIDTH) {
            buffer_printf(out, "\n%*s", (int)column, "");
            used = column;
        } else if (used > column) {
            buffer_add_char(out, ' ');
            used++;
        }
        buffer_append(out, text, length);
        used += length;
        text += length;
    }
    buffer_add_char(out, '\n');
}

void put_location(struct buffer *out, const char *path, const char *member)
{
    text_escape(out, path);
    if (member != NULL) {
        buffer_add(out, " > ");
        text_escape(out, member);
    }
}

/* The commands of the modscope program. */
#ifndef MODSCOPE_CLI_COMMAND_H
#define MODSCOPE_CLI_COMMAND_H

#include "cli/settings.h"

/* A higher one wins. */
enum status {
    STATUS_PASSED,
    STATUS_FAULTS,
    STATUS_TROUBLE
};

static inline enum status worse(enum status a, enum status b)
{
    return a > b ? a : b;
}

struct command {
    const char *name;
    const char *summary;
    const char *usage; /* a line for each form */
    const char *description;
    const char *examples;
    uint64_t options; /* a bit for each that it takes */
    size_t fewest_operands, most_operands;
    enum status (*run)(const struct settings *settings);
};

extern const struct command validate_command, rules_command, inspect_command, carve_command,
    trace_command, diff_command, compare_command, baseline_command, mutate_command;

int run_command_line(int argc, char **argv);

/* Prints "modscope: ..." on standard error, with anything unsafe escaped. Returns STATUS_TROUBLE.
 */
enum status complain(const char *format, ...) PRINTF_LIKE(1);
enum status complain_about(const char *path, const char *member, const char *message);
enum status complain_of_memory(void);

/* The same line, into a buffer. */
void put_complaint(struct buffer *out, const char *path, const char *member, const char *message);

#endif

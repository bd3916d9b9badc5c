/* The commands of the modscope program. */
#ifndef MODSCOPE_CLI_COMMANDS_COMMAND_H
#define MODSCOPE_CLI_COMMANDS_COMMAND_H

#include "cli/io/complaint.h"
#include "cli/options/settings.h"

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
    trace_command, diff_command, compare_command, baseline_command, mutate_command, repair_command,
    index_command, duplicates_command, render_command;

#endif

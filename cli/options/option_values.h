/* Readers of option values. Each sets a field of the settings, or says what it expected. */
#ifndef MODSCOPE_CLI_OPTIONS_OPTION_VALUES_H
#define MODSCOPE_CLI_OPTIONS_OPTION_VALUES_H

#include "cli/options/settings.h"

struct option_spec;

typedef bool value_reader(struct settings *settings, const struct option_spec *spec,
                          const char *value, struct failure *failure);

struct option_spec {
    const char *name;
    const char *value_name; /* NULL for a flag */
    value_reader *read;
    size_t field; /* within the settings */
    uint64_t lowest, highest;
    const char *help;
};

value_reader read_string, read_count, read_tolerance, read_format, read_fail_on, read_rules,
    read_layout, read_sections, read_definition, read_profile, read_clock, read_channels,
    read_model, read_orders;

#endif

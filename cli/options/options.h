/* The one table of options, which both parsing and help read. */
#ifndef MODSCOPE_CLI_OPTIONS_OPTIONS_H
#define MODSCOPE_CLI_OPTIONS_OPTIONS_H

#include "cli/options/settings.h"

/* `words` ends with NULL. Free the settings' arena either way. */
bool parse_options(struct settings *settings, uint64_t allowed, char **words,
                   struct failure *failure);

void describe_options(struct buffer *out, uint64_t allowed);

#endif

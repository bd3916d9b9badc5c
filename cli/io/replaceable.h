/* What -o may take the place of: text, and the kinds of file that the command writes itself. */
#ifndef MODSCOPE_CLI_IO_REPLACEABLE_H
#define MODSCOPE_CLI_IO_REPLACEABLE_H

#include "cli/options/settings.h"

/* True also if -o names nothing yet, or no regular file. */
bool may_replace_output(const struct settings *settings, struct failure *failure);

/* The same for render, which also replaces WAV and FLAC. */
bool may_replace_sound(const struct settings *settings, struct failure *failure);

/* Whether both paths lead to one regular file. "-" is standard input. */
bool is_one_file(const char *path, const char *other);

#endif

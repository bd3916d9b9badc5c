/* What the command line asks of each examination. */
#ifndef MODSCOPE_CLI_WORK_EXAMINING_H
#define MODSCOPE_CLI_WORK_EXAMINING_H

#include "analyzers/examination.h"
#include "cli/io/complaint.h"
#include "cli/options/settings.h"

/* Reads what --side-file names into the arena. Complains unless it passes. */
enum status load_side_file(struct settings *settings, struct arena *arena);

struct examine_options examine_options_for(const struct settings *settings);

/* For a module that is wanted without its faults. */
struct examine_options load_options_for(const struct settings *settings);

#endif

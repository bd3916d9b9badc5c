/* Brings an index up to date with the paths that were given. */
#ifndef MODSCOPE_CLI_CATALOGUE_INDEXING_H
#define MODSCOPE_CLI_CATALOGUE_INDEXING_H

#include "cli/catalogue/database.h"
#include "cli/options/settings.h"

struct index_totals {
    uint64_t read, unchanged, dropped; /* inputs */
    uint64_t modules;                  /* in those that were read */
    bool is_complete;                  /* every input was visited */
};

enum status update_index(struct database *database, const struct settings *settings,
                         const char *const *paths, size_t count, struct index_totals *totals);

#endif

/* Finds the groups of copies in which the first store's files have a part. Each file is looked up
 * by its hashes, and is held against a bounded number of others. */
#ifndef MODSCOPE_CLI_CATALOGUE_GROUPS_H
#define MODSCOPE_CLI_CATALOGUE_GROUPS_H

#include "cli/catalogue/stores.h"

struct group_search {
    struct stores *stores;
    bool wants_samples;
    bool (*take)(void *context, const struct copy_group *group); /* false to stop */
    void *context;
};

/* By kind, and then in an order that depends only on the files. */
void find_groups(const struct group_search *search);

#endif

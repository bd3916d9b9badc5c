/* Finds the rest of a cut sample in the modules that an index knows. */
#ifndef MODSCOPE_CLI_CATALOGUE_DONORS_H
#define MODSCOPE_CLI_CATALOGUE_DONORS_H

#include "analyzers/repair/repair.h"
#include "cli/catalogue/database.h"

#include <pthread.h>

/* All zero is one that is not open. */
struct donors {
    struct database database;
    struct limits limits;
    pthread_mutex_t lock;
};

/* Complains unless it passes. */
enum status donors_open(struct donors *donors, const char *index, const struct limits *limits);
void donors_close(struct donors *donors);

/* As struct repair_options wants it, with the donors as its context. */
void find_donor(void *context, const struct module *module, uint32_t index,
                struct donation *donation);

#endif

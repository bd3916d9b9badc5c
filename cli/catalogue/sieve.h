/* Rules out, in two passes over an index, most songs that have no version in it. Asking the index
 * about each song would miss the cache many times. */
#ifndef MODSCOPE_CLI_CATALOGUE_SIEVE_H
#define MODSCOPE_CLI_CATALOGUE_SIEVE_H

#include "cli/catalogue/database.h"

/* A zeroed one rules out nothing. */
struct sieve {
    struct sieved_song *songs;
    size_t count;
};

/* Zeroed if memory is short. */
struct sieve sieve_songs(struct database *database);
void sieve_free(struct sieve *sieve);

bool may_have_versions(const struct sieve *sieve, uint64_t song);

#endif

/* The indexes in which copies are looked for. The first holds the files that are asked about. */
#ifndef MODSCOPE_CLI_CATALOGUE_STORES_H
#define MODSCOPE_CLI_CATALOGUE_STORES_H

#include "analyzers/copies/copy.h"
#include "cli/catalogue/database.h"
#include "cli/catalogue/sieve.h"
#include "core/arena.h"
#include "core/limits.h"

enum {
    MOST_STORES = 2
};

struct stores {
    struct database databases[MOST_STORES];
    size_t count;
    bool shows_as_named; /* the first one's paths, which this run was given */
    struct limits limits;
    struct arena arena; /* of the group in hand; a failed allocation is left in its state */
    struct sieve sieve; /* of the first, if there is no second */
};

struct copies {
    struct copy *items;
    size_t count;
};

void add_copy(struct stores *stores, struct copies *copies, const struct copy *copy);

/* The best comes first. */
void sort_copies(struct copies *copies);

/* Each adds what all stores have. A file that two have is taken from the first. */
void find_by_bytes(struct stores *stores, const char *sha256, struct copies *copies);
void find_by_song(struct stores *stores, uint64_t song, struct copies *copies);
void find_by_sound(struct stores *stores, uint64_t head, uint64_t sound, struct copies *copies);

/* Whether their played samples are the same, as far as both hold them. */
bool have_same_sounds(struct stores *stores, const struct copy *a, const struct copy *b);

bool stores_are_sound(const struct stores *stores);

#endif

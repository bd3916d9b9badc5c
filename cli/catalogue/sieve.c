#include "cli/catalogue/sieve.h"

#include "analyzers/copies/versions.h"
#include "cli/catalogue/records.h"
#include "cli/catalogue/schema.h"

#include <stdlib.h>

struct sieved_song {
    int64_t hash;
    struct outline *outline; /* only while sieving */
    bool may_have_versions;
};

/* The first songs of one key: as many as a search tries in vain, and the one that is asked about.
 */
struct key_run {
    int64_t passage, first_song;
    size_t length;
    struct sieved_song *songs[MOST_STRANGERS_PER_KEY + 1];
};

static int compare_hashes(const void *left, const void *right)
{
    const struct sieved_song *a = left;
    const struct sieved_song *b = right;
    return (a->hash > b->hash) - (a->hash < b->hash);
}

static struct sieved_song *find_song(const struct sieve *sieve, int64_t hash)
{
    return sieve->count > 0 ? bsearch(&(struct sieved_song){hash}, sieve->songs, sieve->count,
                                      sizeof *sieve->songs, compare_hashes)
                            : NULL;
}

static void outline_songs(struct sieve *sieve, struct database *database, struct outline *outlines,
                          size_t room)
{
    uint32_t passages[MOST_PASSAGES];
    for (struct query row = start_query(database, "SELECT hash, passages FROM songs", NULL, 0);
         next_row(row) && sieve->count < room; sieve->count++) {
        outlines[sieve->count] = outline_of(passages, read_passages(bytes_at(row, 1), passages));
        sieve->songs[sieve->count] =
            (struct sieved_song){integer_at(row, 0), &outlines[sieve->count]};
    }
    qsort(sieve->songs, sieve->count, sizeof *sieve->songs, compare_hashes);
}

static void hold_against_run(struct sieved_song *song, const struct key_run *run)
{
    for (size_t i = 0; song != NULL && i < min_u64(run->length, COUNT_OF(run->songs)); i++) {
        struct sieved_song *other = run->songs[i];
        if (other != NULL && may_be_versions(song->outline, other->outline)) {
            song->may_have_versions = other->may_have_versions = true;
        }
    }
}

static void mark_songs(const struct sieve *sieve, struct database *database)
{
    struct key_run run = {.passage = -1};
    for (struct query row = start_query(
             database, "SELECT passage, song FROM song_keys ORDER BY passage, song", NULL, 0);
         next_row(row); run.length++) {
        if (integer_at(row, 0) != run.passage) {
            run.passage = integer_at(row, 0);
            run.first_song = integer_at(row, 1);
            run.length = 0;
            continue;
        }
        if (run.length == 1) {
            run.songs[0] = find_song(sieve, run.first_song); /* late, as most keys have one song */
        }
        struct sieved_song *song = find_song(sieve, integer_at(row, 1));
        hold_against_run(song, &run);
        if (run.length < COUNT_OF(run.songs)) {
            run.songs[run.length] = song;
        }
    }
}

struct sieve sieve_songs(struct database *database)
{
    size_t room =
        (size_t)finish_query(start_query(database, "SELECT count(*) + 1 FROM songs", NULL, 0));
    struct sieve sieve = {room > 0 ? calloc(room, sizeof *sieve.songs) : NULL};
    struct outline *outlines = sieve.songs != NULL ? calloc(room, sizeof *outlines) : NULL;
    if (outlines != NULL) {
        outline_songs(&sieve, database, outlines, room);
        mark_songs(&sieve, database);
    }
    free(outlines);
    return sieve;
}

void sieve_free(struct sieve *sieve)
{
    free(sieve->songs);
    *sieve = (struct sieve){0};
}

bool may_have_versions(const struct sieve *sieve, uint64_t song)
{
    const struct sieved_song *found = find_song(sieve, (int64_t)song);
    return found == NULL || found->may_have_versions;
}

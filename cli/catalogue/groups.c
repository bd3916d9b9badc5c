#include "cli/catalogue/groups.h"

#include "analyzers/copies/versions.h"
#include "cli/catalogue/records.h"
#include "cli/catalogue/schema.h"

enum {
    MOST_SETS_OF_SOUNDS = 64
};

struct passages {
    uint32_t hashes[MOST_PASSAGES];
    uint32_t count;
};

static bool offer_group(const struct group_search *search, enum copy_kind kind,
                        struct copies *copies)
{
    bool has_subject = false;
    for (size_t i = 0; i < copies->count; i++) {
        has_subject |= copies->items[i].is_subject;
    }
    return !has_subject || copies->count < 2 || !stores_are_sound(search->stores) ||
           search->take(search->context, &(struct copy_group){kind, copies->items, copies->count});
}

static bool has_other_bytes(const struct copies *copies)
{
    for (size_t i = 1; i < copies->count; i++) {
        if (strcmp(copies->items[i].sha256, copies->items[0].sha256) != 0) {
            return true;
        }
    }
    return false;
}

/* A cut copy may fit two whole ones that differ, so each is held against the best of a set. Returns
 * the number of sets; past the last that there is room for, copies are left out. */
static size_t part_by_sounds(struct stores *stores, const struct copies *all,
                             struct copies sets[MOST_SETS_OF_SOUNDS])
{
    size_t count = 0;
    for (size_t i = 0; i < all->count && stores_are_sound(stores); i++) {
        size_t set = 0;
        while (set < count && !have_same_sounds(stores, sets[set].items, &all->items[i])) {
            set++;
        }
        if (set == count && count < MOST_SETS_OF_SOUNDS) {
            sets[count++] = (struct copies){0};
        }
        if (set < count) {
            add_copy(stores, &sets[set], &all->items[i]);
        }
    }
    return stores_are_sound(stores) ? count : 0;
}

static bool take_identical(const struct group_search *search, struct query row)
{
    struct copies copies = {0};
    find_by_bytes(search->stores, string_at(row, 0), &copies);
    sort_copies(&copies);
    return offer_group(search, COPY_IDENTICAL, &copies);
}

static bool take_same_song(const struct group_search *search, struct query row)
{
    struct copies all = {0};
    struct copies sets[MOST_SETS_OF_SOUNDS];
    bool wants_more = true;
    find_by_song(search->stores, (uint64_t)integer_at(row, 0), &all);
    sort_copies(&all);
    size_t count = has_other_bytes(&all) ? part_by_sounds(search->stores, &all, sets) : 0;
    for (size_t i = 0; wants_more && i < count; i++) {
        wants_more = !has_other_bytes(&sets[i]) || offer_group(search, COPY_SAME_SONG, &sets[i]);
    }
    return wants_more;
}

static void load_passages(struct stores *stores, uint64_t song, struct passages *passages)
{
    passages->count = 0;
    for (size_t store = 0; store < stores->count && passages->count == 0; store++) {
        for (struct query row =
                 QUERY(&stores->databases[store], "SELECT passages FROM songs WHERE hash = ?",
                       hash_value(song));
             next_row(row);) {
            passages->count = read_passages(bytes_at(row, 0), passages->hashes);
        }
    }
}

struct centre {
    uint64_t song;
    struct passages passages;
    struct copies copies; /* its own, and those of its versions */
};

/* False if it is no version of the centre. */
static bool join_centre(struct stores *stores, struct centre *centre, uint64_t song)
{
    if (finish_query(QUERY(stores->databases, "SELECT 1 FROM grouped WHERE song = ? AND centre = ?",
                           hash_value(song), hash_value(centre->song))) != 0) {
        return true;
    }
    const struct passages *own = &centre->passages;
    struct passages other;
    load_passages(stores, song, &other);
    if (!are_versions(count_shared_passages(own->hashes, own->count, other.hashes, other.count),
                      own->count, other.count)) {
        return false;
    }
    find_by_song(stores, song, &centre->copies);
    finish_query(QUERY(stores->databases, "INSERT OR REPLACE INTO grouped VALUES (?, ?)",
                       hash_value(song), hash_value(centre->song)));
    return true;
}

static void gather_by_key(struct stores *stores, struct centre *centre, uint32_t key)
{
    for (size_t store = 0; store < stores->count; store++) {
        struct query row =
            QUERY(&stores->databases[store],
                  "SELECT song FROM song_keys WHERE passage = ? AND song != ? ORDER BY song",
                  integer_value(key), hash_value(centre->song));
        for (uint32_t strangers = 0; strangers < MOST_STRANGERS_PER_KEY && next_row(row);) {
            strangers += !join_centre(stores, centre, (uint64_t)integer_at(row, 0));
        }
    }
}

static void measure_against_best(struct stores *stores, struct copies *copies)
{
    struct passages best;
    struct passages other;
    load_passages(stores, copies->items[0].song, &best);
    for (size_t i = 0; i < copies->count; i++) {
        load_passages(stores, copies->items[i].song, &other);
        copies->items[i].passages = other.count;
        copies->items[i].has_other_sounds =
            copies->items[i].song == copies->items[0].song &&
            !have_same_sounds(stores, copies->items, &copies->items[i]);
        copies->items[i].shared_passages =
            count_shared_passages(best.hashes, best.count, other.hashes, other.count);
    }
}

/* A group is one song and those that share most of their music with that one. */
static bool take_versions(const struct group_search *search, struct query row)
{
    struct stores *stores = search->stores;
    uint64_t song = (uint64_t)integer_at(row, 0);
    bool has_one_file = integer_at(row, 1) == 1;
    if ((has_one_file && !may_have_versions(&stores->sieve, song)) ||
        finish_query(QUERY(stores->databases, "SELECT 1 FROM grouped WHERE song = ?",
                           hash_value(song))) != 0) {
        return true;
    }
    struct centre centre = {song};
    struct copies *copies = &centre.copies;
    struct copies sets[MOST_SETS_OF_SOUNDS];
    load_passages(stores, song, &centre.passages);
    find_by_song(stores, song, copies);
    sort_copies(copies);
    size_t own_count = copies->count;
    bool has_other_sounds = centre.passages.count >= FEWEST_SHARED_PASSAGES &&
                            has_other_bytes(copies) && part_by_sounds(stores, copies, sets) > 1;
    for (uint32_t i = 0; i < min_u32(centre.passages.count, KEYS_PER_SONG); i++) {
        gather_by_key(stores, &centre, centre.passages.hashes[i]);
    }
    if (copies->count == own_count && !has_other_sounds) {
        return true;
    }
    sort_copies(copies);
    measure_against_best(stores, copies);
    return offer_group(search, COPY_VERSION, copies);
}

static bool take_sample(const struct group_search *search, struct query row)
{
    struct copies copies = {0};
    find_by_sound(search->stores, (uint64_t)integer_at(row, 0), (uint64_t)integer_at(row, 1),
                  &copies);
    sort_copies(&copies);
    return offer_group(search, COPY_SAMPLE, &copies);
}

void find_groups(const struct group_search *search)
{
    /* ?1 is 0 where another store may hold a lone file's copies. */
    static const struct {
        const char *subjects;
        bool (*take)(const struct group_search *search, struct query row);
    } kinds[COPY_KIND_COUNT] = {
        {"SELECT sha256 FROM files WHERE format IS NOT NULL GROUP BY sha256 HAVING count(*) > ?1 "
         "ORDER BY sha256",
         take_identical},
        {"SELECT song FROM files WHERE song IS NOT NULL GROUP BY song HAVING count(*) > ?1 ORDER "
         "BY song",
         take_same_song},
        {"SELECT song, count(*) FROM files WHERE song IS NOT NULL AND ?1 >= 0 GROUP BY song ORDER "
         "BY song",
         take_versions},
        {"SELECT head, sound FROM samples WHERE head IS NOT NULL GROUP BY head, sound HAVING "
         "count(*) > ?1 ORDER BY head, sound",
         take_sample},
    };
    struct stores *stores = search->stores;
    bool wants_more = true;
    finish_query(start_query(stores->databases,
                             "CREATE TEMP TABLE grouped (song INTEGER PRIMARY KEY, centre INTEGER)",
                             NULL, 0));
    stores->sieve = stores->count == 1 ? sieve_songs(stores->databases) : (struct sieve){0};
    for (enum copy_kind kind = 0; kind < (search->wants_samples ? COPY_KIND_COUNT : COPY_SAMPLE);
         kind++) {
        struct query row =
            QUERY(stores->databases, kinds[kind].subjects, integer_value(stores->count == 1));
        while (wants_more && stores_are_sound(stores) && next_row(row)) {
            arena_free(&stores->arena);
            stores->arena = arena_with_budget(stores->limits.held_bytes);
            wants_more = kinds[kind].take(search, row);
        }
    }
    sieve_free(&stores->sieve);
}

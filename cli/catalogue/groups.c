#include "cli/catalogue/groups.h"

#include "cli/catalogue/records.h"
#include "cli/catalogue/schema.h"

#include <stdlib.h>

enum {
    /* A passage that more songs have says little, and the others must find a song's versions. */
    MOST_SONGS_PER_KEY = 32,
    MOST_CANDIDATES = MOST_STORES * KEYS_PER_SONG * MOST_SONGS_PER_KEY,
    KEY_MARKS = 1 << 22,
    MOST_SETS_OF_SOUNDS = 64,
    FEWEST_SHARED_PASSAGES = 2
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
    return offer_group(search, COPY_IDENTICAL, &copies);
}

static bool take_same_song(const struct group_search *search, struct query row)
{
    struct copies all = {0};
    struct copies sets[MOST_SETS_OF_SOUNDS];
    bool wants_more = true;
    find_by_song(search->stores, (uint64_t)integer_at(row, 0), &all);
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

static int compare_songs(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* One pass in the table's order spares most keys a search, each of which would miss the cache.
 * NULL, which spares none, where there are few keys to ask about or memory is short. */
static uint64_t *mark_shared_keys(struct stores *stores)
{
    uint64_t *marks = stores->count == 1 ? calloc(KEY_MARKS / 64, sizeof *marks) : NULL;
    if (marks != NULL) {
        for (struct query row = start_query(
                 stores->databases,
                 "SELECT passage FROM song_keys GROUP BY passage HAVING count(*) > 1", NULL, 0);
             next_row(row);) {
            uint64_t mark = (uint64_t)integer_at(row, 0) % KEY_MARKS;
            marks[mark / 64] |= BIT(mark % 64);
        }
    }
    return marks;
}

static bool may_be_shared(const struct stores *stores, uint32_t key)
{
    return stores->shared_keys == NULL ||
           (stores->shared_keys[key % KEY_MARKS / 64] & BIT(key % 64)) != 0;
}

/* Adds the other songs that have a key, and returns their count. */
static size_t find_by_key(struct stores *stores, uint64_t song, uint32_t key, uint64_t *songs)
{
    size_t count = 0;
    for (size_t store = 0; store < stores->count && may_be_shared(stores, key); store++) {
        struct query row = QUERY(
            &stores->databases[store],
            "SELECT song FROM song_keys WHERE passage = ? AND song != ? ORDER BY song LIMIT ?",
            integer_value(key), hash_value(song), integer_value(MOST_SONGS_PER_KEY));
        while (next_row(row)) {
            songs[count++] = (uint64_t)integer_at(row, 0);
        }
    }
    return count;
}

/* The other songs that have one of its keys, some of them several times. Returns their count.
 * A few common keys are stock phrases, and are left out. Many mean a song with many versions. */
static size_t find_candidates(struct stores *stores, uint64_t song, const struct passages *own,
                              uint64_t *songs)
{
    uint64_t by_common_keys[MOST_CANDIDATES];
    uint32_t keys = min_u32(own->count, KEYS_PER_SONG);
    uint32_t common_keys = 0;
    size_t common_count = 0;
    size_t count = 0;
    for (uint32_t i = 0; i < keys; i++) {
        size_t found = find_by_key(stores, song, own->hashes[i], songs + count);
        if (found < MOST_SONGS_PER_KEY) {
            count += found;
        } else {
            memcpy(by_common_keys + common_count, songs + count, found * sizeof *songs);
            common_count += found;
            common_keys++;
        }
    }
    if (4 * common_keys >= keys) {
        memcpy(songs + count, by_common_keys, common_count * sizeof *songs);
        count += common_count;
    }
    qsort(songs, count, sizeof *songs, compare_songs);
    return count;
}

static bool are_versions(uint32_t shared, uint32_t a, uint32_t b)
{
    return shared >= FEWEST_SHARED_PASSAGES && 2 * shared > max_u32(a, b);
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
    if (finish_query(QUERY(stores->databases, "SELECT 1 FROM grouped WHERE song = ?",
                           hash_value(song))) != 0) {
        return true;
    }
    struct passages own;
    struct passages other;
    uint64_t candidates[MOST_CANDIDATES];
    struct copies copies = {0};
    struct copies sets[MOST_SETS_OF_SOUNDS];
    load_passages(stores, song, &own);
    find_by_song(stores, song, &copies);
    size_t own_count = copies.count;
    bool has_other_sounds = own.count >= FEWEST_SHARED_PASSAGES && has_other_bytes(&copies) &&
                            part_by_sounds(stores, &copies, sets) > 1;
    for (size_t i = 0, count = find_candidates(stores, song, &own, candidates); i < count; i++) {
        if (i > 0 && candidates[i] == candidates[i - 1]) {
            continue;
        }
        load_passages(stores, candidates[i], &other);
        if (are_versions(count_shared_passages(own.hashes, own.count, other.hashes, other.count),
                         own.count, other.count)) {
            find_by_song(stores, candidates[i], &copies);
            finish_query(QUERY(stores->databases, "INSERT OR IGNORE INTO grouped VALUES (?)",
                               hash_value(candidates[i])));
        }
    }
    if (copies.count == own_count && !has_other_sounds) {
        return true;
    }
    measure_against_best(stores, &copies);
    return offer_group(search, COPY_VERSION, &copies);
}

static bool take_sample(const struct group_search *search, struct query row)
{
    struct copies copies = {0};
    find_by_sound(search->stores, (uint64_t)integer_at(row, 0), (uint64_t)integer_at(row, 1),
                  &copies);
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
        {"SELECT hash FROM songs WHERE ?1 >= 0 ORDER BY hash", take_versions},
        {"SELECT head, sound FROM samples WHERE head IS NOT NULL GROUP BY head, sound HAVING "
         "count(*) > ?1 ORDER BY head, sound",
         take_sample},
    };
    struct stores *stores = search->stores;
    bool wants_more = true;
    finish_query(start_query(stores->databases,
                             "CREATE TEMP TABLE grouped (song INTEGER PRIMARY KEY)", NULL, 0));
    stores->shared_keys = mark_shared_keys(stores);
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
    free(stores->shared_keys);
    stores->shared_keys = NULL;
}

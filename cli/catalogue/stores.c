#include "cli/catalogue/stores.h"

#include "analyzers/copies/fingerprint.h"
#include "cli/io/input.h"
#include "cli/work/selection.h"
#include "formats/model/survey.h"

#include <stdlib.h>

#define COPY_COLUMNS                                                                               \
    "files.id, path, named, member, sha256, verdict, format, title, size, song, "                  \
    "doubt, files.frames, missing, errors, names, trailing, unplayed, warnings, deleted"
#define FROM_FILES " FROM files JOIN inputs ON inputs.id = input "

enum {
    COPY_ID,
    COPY_LOCATION,
    COPY_NAMED,
    COPY_MEMBER,
    COPY_SHA256,
    COPY_VERDICT,
    COPY_FORMAT,
    COPY_TITLE,
    COPY_SIZE,
    COPY_SONG,
    COPY_MERITS,
    COPY_SAMPLE_NUMBER = COPY_MERITS + MERIT_COUNT
};

enum {
    SOUND_NUMBER,
    SOUND_HELD,
    SOUND_HASH,
    SOUND_SETTINGS,
    SOUND_LOOP,
    SOUND_COLUMNS
};

bool stores_are_sound(const struct stores *stores)
{
    return stores->arena.state == ARENA_OK && !has_failed(&stores->databases[0].failure) &&
           !has_failed(&stores->databases[1].failure);
}

void add_copy(struct stores *stores, struct copies *copies, const struct copy *copy)
{
    struct copy *items = arena_extend(&stores->arena, copies->items, copies->count, sizeof *copy);
    if (items != NULL && stores->arena.state == ARENA_OK) {
        items[copies->count++] = *copy;
        copies->items = items;
    }
}

void sort_copies(struct copies *copies)
{
    if (copies->count > 1) {
        qsort(copies->items, copies->count, sizeof *copies->items, compare_copies);
    }
}

static const char *keep(struct stores *stores, struct query row, int column)
{
    const char *string = string_at(row, column);
    return arena_string(&stores->arena, string != NULL ? string : "");
}

static void take_row(struct stores *stores, size_t store, struct query row, struct copies *copies)
{
    struct copy copy = {
        keep(stores, row, store == 0 && stores->shows_as_named ? COPY_NAMED : COPY_LOCATION),
        string_at(row, COPY_MEMBER) != NULL ? keep(stores, row, COPY_MEMBER) : NULL,
        keep(stores, row, COPY_SHA256),
        keep(stores, row, COPY_VERDICT),
        keep(stores, row, COPY_FORMAT),
        keep(stores, row, COPY_TITLE),
        (uint64_t)integer_at(row, COPY_SIZE),
        .sample = (uint32_t)integer_at(row, COPY_SAMPLE_NUMBER),
        .store = store,
        integer_at(row, COPY_ID),
        (uint64_t)integer_at(row, COPY_SONG),
        keep(stores, row, COPY_LOCATION),
        store == 0};
    for (int merit = 0; merit < MERIT_COUNT; merit++) {
        copy.merits[merit] =
            (int64_t)min_u64((uint64_t)integer_at(row, COPY_MERITS + merit), INT64_MAX);
    }
    if (store == 0 ||
        finish_query(QUERY(&stores->databases[0], "SELECT id FROM inputs WHERE path = ?",
                           string_value(copy.location))) == 0) {
        add_copy(stores, copies, &copy);
    }
}

static void find(struct stores *stores, const char *sql, const struct value *values, size_t count,
                 struct copies *copies)
{
    for (size_t store = 0; store < stores->count; store++) {
        for (struct query row = start_query(&stores->databases[store], sql, values, count);
             next_row(row);) {
            take_row(stores, store, row, copies);
        }
    }
}

void find_by_bytes(struct stores *stores, const char *sha256, struct copies *copies)
{
    find(stores, "SELECT " COPY_COLUMNS ", 0" FROM_FILES "WHERE sha256 = ? AND format IS NOT NULL",
         (struct value[]){string_value(sha256)}, 1, copies);
}

void find_by_song(struct stores *stores, uint64_t song, struct copies *copies)
{
    find(stores, "SELECT " COPY_COLUMNS ", 0" FROM_FILES "WHERE song = ?",
         (struct value[]){hash_value(song)}, 1, copies);
}

void find_by_sound(struct stores *stores, uint64_t head, uint64_t sound, struct copies *copies)
{
    find(stores,
         "SELECT " COPY_COLUMNS ", min(number)" FROM_FILES
         "JOIN samples ON file = files.id WHERE head = ? AND sound = ? GROUP BY file",
         (struct value[]){hash_value(head), hash_value(sound)}, 2, copies);
}

struct sounds {
    int64_t rows[SAMPLE_NUMBERS][SOUND_COLUMNS];
    size_t count;
};

static void read_sounds(struct stores *stores, const struct copy *copy, struct sounds *sounds)
{
    struct query row = QUERY(&stores->databases[copy->store],
                             "SELECT number, held, hash, settings, loop FROM samples WHERE file = "
                             "? AND used AND frames > 0 ORDER BY number",
                             integer_value((uint64_t)copy->id));
    for (sounds->count = 0; next_row(row) && sounds->count < SAMPLE_NUMBERS; sounds->count++) {
        for (int column = 0; column < SOUND_COLUMNS; column++) {
            sounds->rows[sounds->count][column] = integer_at(row, column);
        }
    }
}

/* No hash of a whole sound tells of its start, so the longer one is read again. */
static bool starts_with(struct stores *stores, const struct copy *longer, const int64_t *shorter)
{
    struct selection selection = {0};
    bool lacks_memory = false;
    const struct module *module = &selection.examination.module;
    uint64_t index = (uint64_t)shorter[SOUND_NUMBER] - 1;
    bool agrees = !is_standard_input(longer->location) &&
                  select_by_hash(&selection, longer->location, longer->sha256,
                                 &(struct settings){.limits = stores->limits}, &lacks_memory) &&
                  index < module->sample_count &&
                  print_sound(module, (uint32_t)index, (uint32_t)shorter[SOUND_HELD]).hash ==
                      (uint64_t)shorter[SOUND_HASH];
    selection_free(&selection);
    stores->arena.state = lacks_memory ? ARENA_OUT_OF_MEMORY : stores->arena.state;
    return agrees;
}

static bool may_be_one_sound(const int64_t *a, const int64_t *b)
{
    return a[SOUND_NUMBER] == b[SOUND_NUMBER] && a[SOUND_SETTINGS] == b[SOUND_SETTINGS] &&
           (a[SOUND_LOOP] == b[SOUND_LOOP] || a[SOUND_LOOP] == 0 || b[SOUND_LOOP] == 0) &&
           (a[SOUND_HELD] != b[SOUND_HELD] || a[SOUND_HASH] == b[SOUND_HASH]);
}

bool have_same_sounds(struct stores *stores, const struct copy *a, const struct copy *b)
{
    struct sounds first;
    struct sounds second;
    if (strcmp(a->sha256, b->sha256) == 0) {
        return true;
    }
    read_sounds(stores, a, &first);
    read_sounds(stores, b, &second);
    bool agree = first.count == second.count;
    for (size_t i = 0; agree && i < first.count; i++) {
        agree = may_be_one_sound(first.rows[i], second.rows[i]);
    }
    for (size_t i = 0; agree && i < first.count; i++) {
        bool is_first_longer = first.rows[i][SOUND_HELD] > second.rows[i][SOUND_HELD];
        const int64_t *shorter = is_first_longer ? second.rows[i] : first.rows[i];
        agree = first.rows[i][SOUND_HELD] == second.rows[i][SOUND_HELD] ||
                shorter[SOUND_HELD] == 0 || starts_with(stores, is_first_longer ? a : b, shorter);
    }
    return agree;
}

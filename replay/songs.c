#include "replay/songs.h"

#include "replay/flow/course.h"

enum {
    MOST_SONGS = UINT8_MAX,
    ROWS_SEARCHED = 500000 /* for all songs together */
};

struct setup setup_of_song(const struct songs *songs, uint32_t number, enum clock clock)
{
    bool is_subsong = number > songs->module->song_count;
    struct setup setup =
        setup_for(songs->module, is_subsong ? 0 : number - 1, songs->profile, clock);
    setup.number = number;
    setup.first_order = is_subsong ? songs->first_orders[number - 1] : 0;
    setup.owners = is_subsong ? songs->owners : NULL;
    return setup;
}

/* Gives the last song its orders. False if it is not known where that song ends. */
static bool claim_orders(struct songs *songs, uint64_t *rows_left, struct arena *arena)
{
    struct arena scratch = arena_with_budget(arena->budget);
    struct course course;
    bool is_whole = chart_course(&course, setup_of_song(songs, songs->count, CLOCK_PAL),
                                 (struct course_limits){*rows_left, UINT64_MAX}, &scratch) &&
                    course.end != END_LIMIT && course.end != END_ERROR;
    for (uint32_t order = 0; is_whole && order < songs->module->songs->length; order++) {
        songs->owners[order] = course.reached[order] ? (uint8_t)songs->count : songs->owners[order];
    }
    *rows_left -= min_u64(*rows_left, course.rows);
    arena->state = scratch.state != ARENA_OK ? scratch.state : arena->state;
    arena_free(&scratch);
    return is_whole;
}

struct songs find_songs(const struct module *module, const struct profile *profile,
                        struct arena *arena)
{
    struct songs songs = {module, profile, module->song_count};
    if (module->song_count != 1 || !format_has(module, FORMAT_ORDER_TABLE) ||
        module->songs->has_guessed_length) {
        return songs;
    }
    const struct song *song = module->songs;
    songs.first_orders = ARENA_NEW(arena, uint8_t, MOST_SONGS);
    songs.owners = ARENA_NEW(arena, uint8_t, song->length + 1);
    uint64_t rows_left = ROWS_SEARCHED;
    for (uint32_t order = 0; arena->state == ARENA_OK && claim_orders(&songs, &rows_left, arena);
         order++) {
        while (order < song->length &&
               (songs.owners[order] != 0 || order_pattern(module, song, order) == NO_PATTERN)) {
            order++;
        }
        if (order >= song->length || songs.count == MOST_SONGS) {
            break;
        }
        songs.first_orders[songs.count++] = (uint8_t)order;
    }
    return songs;
}

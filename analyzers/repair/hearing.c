#include "analyzers/repair/hearing.h"

#include "core/limits.h"

enum {
    TICKS_PER_SONG = 1000 /* that setting one up is charged */
};

const char *likeness_name(enum likeness likeness)
{
    static const char *const names[] = {"same", "renumbered", "unknown", "different"};
    return names[likeness];
}

static bool channels_agree(const struct channel_state *a, const struct channel_state *b)
{
    return a->period == b->period && a->clock == b->clock && a->volume == b->volume &&
           a->trigger == b->trigger && a->instrument == b->instrument && a->sample == b->sample &&
           a->position == b->position && a->inverted == b->inverted && a->left == b->left &&
           a->right == b->right;
}

static enum likeness compare_ticks(const struct replay *first, const struct replay *second)
{
    const struct tick *a = replay_tick(first);
    const struct tick *b = replay_tick(second);
    bool agree = replay_channels(first) == replay_channels(second) &&
                 a->microseconds == b->microseconds && a->row == b->row && a->tick == b->tick &&
                 a->speed == b->speed && a->tempo_milli == b->tempo_milli &&
                 a->filter == b->filter && a->global_volume == b->global_volume &&
                 a->master_left == b->master_left && a->master_right == b->master_right;
    for (uint32_t i = 0; agree && i < replay_channels(first); i++) {
        agree = channels_agree(replay_channel(first, i), replay_channel(second, i));
    }
    if (!agree) {
        return LIKENESS_DIFFERENT;
    }
    return a->order == b->order && a->pattern == b->pattern ? LIKENESS_SAME : LIKENESS_RENUMBERED;
}

static void worsen(struct hearing *hearing, enum likeness likeness)
{
    hearing->likeness = likeness > hearing->likeness ? likeness : hearing->likeness;
}

static void play_both(struct replay *first, struct replay *second, struct hearing *hearing)
{
    while (hearing->likeness != LIKENESS_DIFFERENT) {
        bool has_first = replay_step(first);
        hearing->work += replay_channels(first);
        if (has_first != replay_step(second)) {
            worsen(hearing, LIKENESS_DIFFERENT);
        } else if (has_first) {
            worsen(hearing, compare_ticks(first, second));
        } else {
            worsen(hearing, first->course.end == END_LIMIT ? LIKENESS_UNKNOWN : LIKENESS_SAME);
            return;
        }
    }
    hearing->tick = *replay_tick(first);
}

/* Returns the ticks that it took. */
static uint64_t hear_song(const struct module *first, const struct module *second, uint64_t ticks,
                          struct hearing *hearing, struct arena *arena)
{
    struct replay replays[2];
    struct failure failure = {0};
    struct replay_options options = {NULL, CLOCK_OF_PROFILE, hearing->song, ticks};
    uint64_t played = 0;
    if (replay_open(&replays[0], first, &options, &failure)) {
        options.profile = replay_profile(&replays[0])->name;
        played = replays[0].course.ticks;
        hearing->profile = options.profile;
        if (replay_open(&replays[1], second, &options, &failure)) {
            play_both(&replays[0], &replays[1], hearing);
            replay_close(&replays[1]);
        }
        replay_close(&replays[0]);
    }
    bool lacks_song = failure.kind == FAILURE_INVALID && hearing->song > first->song_count;
    worsen(hearing, lacks_song             ? LIKENESS_DIFFERENT
                    : has_failed(&failure) ? LIKENESS_UNKNOWN
                                           : LIKENESS_SAME);
    arena->state = failure.kind == FAILURE_MEMORY ? ARENA_OUT_OF_MEMORY : arena->state;
    return played + TICKS_PER_SONG;
}

static void note_new_profile(struct hearing *hearing, const struct module *module,
                             struct arena *arena)
{
    struct arena own = arena_with_budget(default_limits().held_bytes);
    const char *name = hearing->profile != NULL && module->song_count > 0
                           ? choose_profile(module, &own).profile->name
                           : NULL;
    hearing->new_profile = name != NULL && strcmp(name, hearing->profile) != 0 ? name : NULL;
    arena->state = own.state == ARENA_OUT_OF_MEMORY ? own.state : arena->state;
    arena_free(&own);
}

struct hearing hear_both(const struct module *first, const struct module *second, uint64_t ticks,
                         struct arena *arena)
{
    struct hearing hearing = {first->song_count == second->song_count ? LIKENESS_SAME
                                                                      : LIKENESS_DIFFERENT};
    struct failure failure = {0};
    uint32_t songs = replay_count_songs(first, &(struct replay_options){0}, &failure);
    arena->state = failure.kind == FAILURE_MEMORY ? ARENA_OUT_OF_MEMORY : arena->state;
    while (hearing.song < max_u32(songs, first->song_count) &&
           hearing.likeness < LIKENESS_UNKNOWN) {
        hearing.song++;
        if (ticks == 0) {
            worsen(&hearing, LIKENESS_UNKNOWN);
        } else {
            ticks -= min_u64(ticks, hear_song(first, second, ticks, &hearing, arena));
        }
    }
    note_new_profile(&hearing, second, arena);
    return hearing;
}

#include "replay/profile_choice.h"

#include "formats/model/survey.h"

#define EIGHT_MINUTES_NS UINT64_C(480000000000)

/* Nested loops can use up the rows, and such an input would stall a fuzzing campaign. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define ROWS_FOR_A_GUESS 500
#else
#define ROWS_FOR_A_GUESS 100000
#endif

enum {
    SLOW_TEMPO = 100,
    LONG_SPEED = 64
};

static uint64_t duration_under(const struct module *module, const struct profile *profile,
                               struct arena *arena)
{
    struct course course;
    chart_course(&course, setup_for(module, 0, profile, CLOCK_PAL),
                 (struct course_limits){ROWS_FOR_A_GUESS, UINT64_MAX}, arena);
    return course.nanoseconds;
}

static bool sets_speed_between(const struct module *module, unsigned lowest, unsigned end)
{
    return survey_any(module->survey->commands, SPEED_COMMANDS + lowest, SPEED_COMMANDS + end - 1);
}

/* Only trackers that have tempos hold these. */
static bool has_huge_sample(const struct module *module)
{
    for (uint32_t i = 0; i < module->sample_count; i++) {
        if (module->samples[i].length > UINT16_MAX) {
            return true;
        }
    }
    return false;
}

/* Nothing records the timer. A long speed read as a slow tempo makes a song drag on and on. */
static bool is_vblank_song(const struct module *module, const struct profile *with_tempos,
                           struct arena *arena)
{
    if (module->song_count == 0 || !sets_speed_between(module, LOWEST_TEMPO, SLOW_TEMPO) ||
        has_huge_sample(module) || has_speed_beside_tempo(module, true)) {
        return false;
    }
    uint64_t with_cia = duration_under(module, with_tempos, arena);
    return with_cia >= EIGHT_MINUTES_NS &&
           duration_under(module, profile_named("protracker-vblank", module), arena) < with_cia;
}

struct profile_choice choose_profile(const struct module *module, struct arena *arena)
{
    const struct profile *usual = profile_named(module->dialect->profile, module);
    if (usual != NULL && usual->timer == TIMER_CIA && is_vblank_song(module, usual, arena)) {
        return (struct profile_choice){
            profile_named("protracker-vblank", module),
            "eight minutes or more with Fxx as a tempo, and shorter with it as a speed"};
    }
    return (struct profile_choice){usual, module->dialect_reason};
}

static bool has_tempos(const struct module *module)
{
    return sets_speed_between(module, LOWEST_TEMPO, UINT8_MAX + 1);
}

static bool repeats_rows(const struct module *module)
{
    return uses_action(module, BIT(ACTION_LOOP) | BIT(ACTION_ROW_DELAY));
}

/* Finetunes and tempos came with the same ProTracker, and most tempos are meant as such. */
static bool tempo_may_be_speed(const struct module *module)
{
    return sets_speed_between(module, LOWEST_TEMPO, LONG_SPEED) &&
           !has_speed_beside_tempo(module, true);
}

static bool names_break_rows(const struct module *module)
{
    unsigned plain = stored_command((struct cell){
        .effect = (uint8_t)lowest_bit(codes_of(module->format->effects, BIT(ACTION_BREAK)))});
    return survey_any(module->survey->commands, plain + 1, plain + UINT8_MAX);
}

/* The trackers before ProTracker read its breaks and speeds otherwise. */
static bool steers_unlike_protracker(const struct module *module)
{
    return repeats_rows(module) ||
           (module->dialect->effects->ignores_break_row && uses_action(module, STEERING_ACTIONS) &&
            (dialect_has(module, DIALECT_15_SAMPLES) || has_tempos(module) ||
             sets_speed_between(module, 0, 1) || names_break_rows(module)));
}

static const struct {
    const char *chosen; /* NULL for any that no row above names */
    const char *rival;
    bool (*may_differ)(const struct module *module);
} rivalries[] = {
    {"protracker", "fasttracker", repeats_rows},
    {"protracker", "protracker-vblank", tempo_may_be_speed},
    {"protracker-vblank", "fasttracker", repeats_rows},
    {"protracker-vblank", "protracker", has_tempos},
    {"multitracker", "dmp", has_tempos},
    {"dmp", "multitracker", has_tempos},
    {NULL, "protracker", steers_unlike_protracker},
};

const struct profile *next_rival(const struct module *module, const struct profile *chosen,
                                 size_t *cursor)
{
    bool is_named = false;
    for (size_t i = 0; i < COUNT_OF(rivalries); i++) {
        bool applies = rivalries[i].chosen != NULL ? strcmp(rivalries[i].chosen, chosen->name) == 0
                                                   : !is_named;
        is_named |= applies;
        const struct profile *rival = applies && i >= *cursor && rivalries[i].may_differ(module)
                                          ? profile_named(rivalries[i].rival, module)
                                          : NULL;
        if (rival != NULL) {
            *cursor = i + 1;
            return rival;
        }
    }
    return NULL;
}

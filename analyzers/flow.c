/* Findings about a song's path, from the replay's own sequencer. */
#include "analyzers/cell_walk.h"
#include "analyzers/checks.h"
#include "analyzers/mgt_routine.h"
#include "formats/survey.h"
#include "replay/profile_choice.h"

#include <inttypes.h>

/* Setting up a song costs about as much as this many rows. */
enum {
    ROWS_PER_SONG = 64
};

struct flow {
    const struct module *module;
    struct findings *findings;
    uint64_t rows_left;
    uint32_t song; /* from 0 */
};

static struct detail song_detail(const struct flow *flow)
{
    return (struct detail){flow->module->song_count > 1, flow->song + 1};
}

static void spend(struct flow *flow, uint64_t rows)
{
    flow->rows_left -= min_u64(flow->rows_left, rows);
}

/* False if the budget ran out first. */
static bool chart(struct flow *flow, const struct profile *profile, struct course *course)
{
    struct performance performance = perform(flow->module, flow->song, profile, CLOCK_PAL);
    if (!chart_course(course, performance, (struct course_limits){flow->rows_left, UINT64_MAX},
                      flow->findings->arena)) {
        return false;
    }
    spend(flow, course->work + ROWS_PER_SONG);
    return course->end != END_LIMIT;
}

static void check_reach(const struct flow *flow, const struct course *course)
{
    const struct song *song = &flow->module->songs[flow->song];
    uint32_t first = 0;
    uint32_t last = 0;
    uint32_t count = 0;
    for (uint32_t order = 0; order < song->length; order++) {
        if (!course->reached[order] && order_pattern(flow->module, song, order) != NO_PATTERN) {
            first = count++ == 0 ? order : first;
            last = order;
        }
    }
    if (count > 0) {
        struct span at = order_span(flow->module, song, first);
        at.length *= last - first + 1;
        findings_add(flow->findings,
                     FINDING(RULE_ORDER_UNREACHABLE, at, .song = song_detail(flow),
                             .order = known(first), .found = known(song->length - count),
                             .expected = known(song->length)),
                     "Playing from the start misses %u of the %u orders, from order %u to %u.",
                     count, song->length, first, last);
    }
}

static void report_endless_loop(const struct flow *flow, const struct course *course)
{
    const struct row_plan *row = &course->last_row;
    const struct track *track = pattern_track(flow->module, row->pattern, course->loop_channel);
    /* A loop that stayed pending may have been asked for on an earlier row. */
    struct span at =
        row->at.row < track->rows
            ? cell_span(flow->module, track, row->at.row)
            : order_span(flow->module, &flow->module->songs[flow->song], row->at.order);
    findings_add(flow->findings,
                 FINDING(RULE_PATTERN_LOOP_ENDLESS, at, .song = song_detail(flow),
                         .order = known(row->at.order), .pattern = known(row->pattern),
                         .row = known(row->at.row), .channel = known(course->loop_channel + 1)),
                 "The pattern loop goes back to row %u for ever; the song never leaves order %u.",
                 course->target.row, row->at.order);
}

/* Other profiles that somebody might fairly use for the file, if its effects tell them apart. */
static size_t find_rivals(const struct module *module, const struct profile *chosen,
                          const char **rivals)
{
    const uint8_t *commands = module->survey->commands;
    bool has_tempo = has_clue(module, CLUE_TEMPO);
    bool has_loops = (module->survey->effects & (BIT(0x16) | BIT(0x1E))) != 0;
    size_t count = 0;
    if (module->format == FORMAT_MTM && has_tempo) {
        rivals[count++] = module->dialect == DIALECT_DMP ? "multitracker" : "dmp";
    } else if (module->format != FORMAT_MOD) {
        return 0;
    } else if (chosen->engine != ENGINE_PROTRACKER) {
        bool differs =
            has_loops || (chosen->engine == ENGINE_NOISETRACKER &&
                          (module->survey->effects & (BIT(0xB) | BIT(0xD) | BIT(0xF))) != 0 &&
                          (module->has_15_samples || has_tempo || commands[0xF00] ||
                           has_clue(module, CLUE_BREAK_ROW)));
        rivals[count] = "protracker";
        count += differs;
    } else {
        if (has_loops) {
            rivals[count++] = "fasttracker";
        }
        /* Finetunes and tempos came with the same ProTracker, and most tempos are meant as such. */
        bool may_be_speed = survey_any(commands, 0xF00 + LOWEST_TEMPO, 0xF3F) &&
                            !has_speed_beside_tempo(module, true);
        if (chosen->timer == TIMER_VBLANK || may_be_speed) {
            rivals[count++] = chosen->timer == TIMER_VBLANK ? "protracker" : "protracker-vblank";
        }
    }
    return count;
}

static bool check_rivals(struct flow *flow, const struct profile *chosen,
                         const struct course *course)
{
    const char *rivals[2];
    size_t count = find_rivals(flow->module, chosen, rivals);
    for (size_t i = 0; i < count; i++) {
        struct course other;
        if (!chart(flow, profile_named(rivals[i], flow->module), &other)) {
            return false;
        }
        if (distance_u64(other.nanoseconds, course->nanoseconds) > course->nanoseconds / 100) {
            uint64_t ours = divide_half_up(course->nanoseconds, 10000000);
            uint64_t theirs = divide_half_up(other.nanoseconds, 10000000);
            findings_add(
                flow->findings,
                FINDING(RULE_LENGTH_DEPENDS_ON_PLAYER, flow->module->songs[flow->song].orders),
                "The song lasts %" PRIu64 ".%02u s as %s, but %" PRIu64 ".%02u s as %s.",
                ours / 100, (unsigned)(ours % 100), chosen->name, theirs / 100,
                (unsigned)(theirs % 100), rivals[i]);
            break;
        }
    }
    return true;
}

static bool check_song(struct flow *flow, const struct profile *profile)
{
    struct course course;
    if (!chart(flow, profile, &course)) {
        return false;
    }
    if (course.has_endless_loop) {
        report_endless_loop(flow, &course);
    } else if (course.end != END_ERROR && flow->findings->totals[RULE_SONG_LENGTH] == 0) {
        check_reach(flow, &course);
    }
    if (flow->module->format != FORMAT_MGT) {
        return check_rivals(flow, profile, &course);
    }
    uint64_t allowed = flow->rows_left;
    uint64_t played = check_mgt_routine(flow->module, flow->song + 1, allowed, flow->findings);
    spend(flow, played);
    return played == 0 || course.ticks <= allowed;
}

void check_flow(const struct module *module, struct findings *findings, uint64_t row_budget)
{
    if (module->song_count == 0) {
        return;
    }
    const struct profile *profile = choose_profile(module, findings->arena).profile;
    struct missing_sound missing = find_missing_sound(module, profile);
    if (missing.what != NULL) {
        findings_add(findings,
                     FINDING(RULE_SOUND_NOT_REPLAYED, missing.evidence,
                             .sample = {missing.sample != 0, missing.sample}),
                     "The song seems to use %s; modscope does not replay that.", missing.what);
    }
    struct flow flow = {module, findings, row_budget, 0};
    for (; flow.song < module->song_count; flow.song++) {
        if (!check_song(&flow, profile)) {
            findings_add(findings,
                         FINDING(RULE_FLOW_STOPPED_EARLY, module->songs[flow.song].orders,
                                 .song = song_detail(&flow)),
                         "Flow analysis stopped in song %u, at its budget of %" PRIu64 " rows.",
                         flow.song + 1, row_budget);
            return;
        }
    }
}

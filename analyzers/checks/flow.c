/* Findings about a song's path, from the replay's own sequencer. */
#include "analyzers/checks/checks.h"
#include "analyzers/checks/original.h"
#include "core/decimal.h"
#include "formats/model/cell_walk.h"
#include "formats/model/forensics.h"
#include "formats/model/survey.h"
#include "replay/profile_choice.h"

#include <inttypes.h>
#include <stdio.h>

/* Setting up a song costs about as much as this many rows. */
enum {
    ROWS_PER_SONG = 64
};

struct flow_check {
    const struct module *module;
    struct findings *findings;
    struct arena *arena;
    struct original_check original;
    uint64_t rows_left;
    uint32_t song; /* from 0 */
};

static struct detail song_detail(const struct flow_check *flow)
{
    return (struct detail){flow->module->song_count > 1, flow->song + 1};
}

static void spend(struct flow_check *flow, uint64_t rows)
{
    flow->rows_left -= min_u64(flow->rows_left, rows);
}

/* False if the budget ran out first. */
static bool chart(struct flow_check *flow, const struct profile *profile, struct course *course)
{
    struct setup setup = setup_for(flow->module, flow->song, profile, CLOCK_PAL);
    if (!chart_course(course, setup, (struct course_limits){flow->rows_left, UINT64_MAX},
                      flow->arena)) {
        return false;
    }
    spend(flow, course->work + ROWS_PER_SONG);
    return course->end != END_LIMIT;
}

static void check_reach(const struct flow_check *flow, const struct course *course)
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

/* A loop that stayed pending may have been asked for on an earlier row. */
static struct finding finding_at_loop(const struct flow_check *flow, enum rule rule,
                                      struct position at, uint32_t channel)
{
    const struct song *song = &flow->module->songs[flow->song];
    uint32_t pattern = (uint32_t)order_pattern(flow->module, song, at.order);
    const struct track *track = pattern_track(flow->module, pattern, channel);
    return (struct finding){rule,
                            at.row < track->rows ? cell_span(flow->module, track, at.row)
                                                 : order_span(flow->module, song, at.order),
                            .song = song_detail(flow),
                            .order = known(at.order),
                            .pattern = known(pattern),
                            .row = known(at.row),
                            .channel = known(channel + 1)};
}

static void report_endless_loop(const struct flow_check *flow, const struct course *course)
{
    struct finding finding =
        finding_at_loop(flow, RULE_PATTERN_LOOP_ENDLESS, course->last_row.at, course->loop_channel);
    findings_add(flow->findings, &finding,
                 "The pattern loop goes back to row %u for ever; the song never leaves order %u.",
                 course->target.row, course->last_row.at.order);
}

struct seconds {
    char text[DECIMAL_TEXT_SIZE];
};

static struct seconds in_seconds(uint64_t nanoseconds)
{
    struct seconds seconds;
    uint64_t hundredths = divide_half_up(nanoseconds, 10000000);
    snprintf(seconds.text, sizeof seconds.text, "%" PRIu64 ".%02u s", hundredths / 100,
             (unsigned)(hundredths % 100));
    return seconds;
}

static void report_repetition(const struct flow_check *flow, const struct course *course)
{
    const struct repetition *repetition = &course->repetition;
    struct finding finding = finding_at_loop(flow, RULE_PATTERN_LOOP_LEFT_OPEN, repetition->loop.at,
                                             repetition->loop.channel);
    finding.found = known(repetition->passes);
    findings_add(flow->findings, &finding,
                 "The song leaves this pattern loop before its count has run out, and so comes "
                 "round %u times, in %s, before its state repeats. One pass lasts %s.",
                 repetition->passes, in_seconds(course->nanoseconds).text,
                 in_seconds(repetition->first_nanoseconds).text);
}

static bool check_rivals(struct flow_check *flow, const struct profile *chosen,
                         const struct course *course)
{
    const struct profile *rival = NULL;
    for (size_t cursor = 0; (rival = next_rival(flow->module, chosen, &cursor)) != NULL;) {
        struct course other;
        if (!chart(flow, rival, &other)) {
            return false;
        }
        if (distance_u64(other.nanoseconds, course->nanoseconds) > course->nanoseconds / 100) {
            findings_add(
                flow->findings,
                FINDING(RULE_LENGTH_DEPENDS_ON_PLAYER, flow->module->songs[flow->song].orders),
                "The song lasts %s as %s, but %s as %s.", in_seconds(course->nanoseconds).text,
                chosen->name, in_seconds(other.nanoseconds).text, rival->name);
            break;
        }
    }
    return true;
}

static bool check_song(struct flow_check *flow, const struct profile *profile)
{
    struct course course;
    if (!chart(flow, profile, &course)) {
        return false;
    }
    if (course.has_endless_loop) {
        report_endless_loop(flow, &course);
    } else if (course.end != END_ERROR && !flow->module->songs[flow->song].has_guessed_length) {
        check_reach(flow, &course);
    }
    if (course.repetition.passes > 1 && !course.has_endless_loop) {
        report_repetition(flow, &course);
    }
    if (profile->mends == NULL) {
        return check_rivals(flow, profile, &course);
    }
    uint64_t allowed = flow->rows_left;
    uint64_t played = check_against_original(&flow->original, profile, flow->song + 1, allowed);
    spend(flow, played);
    return course.ticks <= allowed;
}

void check_flow(const struct module *module, struct findings *findings, struct arena *arena,
                uint64_t row_budget)
{
    if (module->song_count == 0) {
        return;
    }
    const struct profile *profile = choose_profile(module, arena).profile;
    struct missing_sound missing = missing_sound_of(module, profile);
    if (missing.what != NULL) {
        findings_add(findings,
                     FINDING(RULE_SOUND_NOT_REPLAYED, missing.evidence,
                             .sample = {missing.sample != 0, missing.sample}),
                     "The song seems to use %s; modscope does not replay that.", missing.what);
    }
    struct flow_check flow = {module, findings, arena, {module, findings, arena}, row_budget, 0};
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

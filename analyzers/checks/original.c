#include "analyzers/checks/original.h"

#include "formats/model/cell_walk.h"
#include "formats/model/notation.h"
#include "replay/trace/units.h"

#include <stdio.h>

/* A position follows from the rest, or from a kind of loop that its loader reports. */
#define HEARD_COLUMNS                                                                              \
    ((BIT(FIRST_CUSTOM_COLUMN) - BIT(COLUMN_INSTRUMENT)) & ~BIT(COLUMN_POSITION) &                 \
     ~BIT(COLUMN_GLOBAL))

/* The cell after which the two no longer held the same state, though nothing showed it yet. */
struct suspect {
    bool is_known;
    struct tick at;
};

struct pair {
    struct original_check *check;
    struct replay mended, original;
    struct suspect suspects[MAX_CHANNELS];
    bool is_busy[MAX_CHANNELS]; /* an empty cell parts nothing */
};

static bool is_first_report(struct original_check *check, uint64_t offset)
{
    if (check->reported == NULL) {
        check->reported = ARENA_NEW(check->arena, uint8_t, check->module->file.size / 8 + 1);
    }
    if (check->reported == NULL || (check->reported[offset / 8] & BIT(offset % 8)) != 0) {
        return false;
    }
    check->reported[offset / 8] |= (uint8_t)BIT(offset % 8);
    return true;
}

static void report(struct pair *pair, const struct tick *at, uint32_t channel,
                   const char *difference)
{
    const struct module *module = pair->check->module;
    const struct track *track = pattern_track(module, at->pattern, channel);
    struct placed_cell placed = {track_cell(module->format, track, at->row), track, at->row};
    if (at->row >= track->rows ||
        !is_first_report(pair->check, cell_span(module, track, at->row).offset)) {
        return;
    }
    struct finding finding = finding_at_cell(module, RULE_MGT_ROUTINE_DIFFERS, placed);
    finding.song = known(pair->mended.machine.setup.number);
    finding.order = known(at->order);
    finding.pattern = known(at->pattern);
    finding.channel = known(channel + 1);
    findings_add(pair->check->findings, &finding,
                 "The cell %s played otherwise on the original routine: %s.",
                 cell_notation(module->format, placed.cell).text, difference);
}

static void report_column(struct pair *pair, const struct tick *at, uint32_t channel,
                          enum column column)
{
    const struct tick *now = replay_tick(&pair->mended);
    char text[128];
    snprintf(text, sizeof text, "on tick %u of row %u, %s was %s instead of %s", now->tick,
             now->row, column_name(NULL, column),
             value_text(trace_value(&pair->original, channel, column)).text,
             value_text(trace_value(&pair->mended, channel, column)).text);
    report(pair, at, channel, text);
}

static bool sound_alike(const struct voice *a, const struct voice *b)
{
    const struct channel_state *x = &a->out;
    const struct channel_state *y = &b->out;
    return x->period == y->period && x->clock == y->clock && x->volume == y->volume &&
           x->trigger == y->trigger && x->inverted == y->inverted && x->left == y->left &&
           x->right == y->right && (x->sample == y->sample || x->trigger == NO_FRAME);
}

static bool go_on_alike(const struct playhead *a, const struct playhead *b)
{
    return a->end == b->end && (a->next.mode == LOOP_OFF) == (b->next.mode == LOOP_OFF) &&
           (a->is_backwards == b->is_backwards || a->next.mode != LOOP_OFF);
}

/* Once a difference has shown, the original is set right, so that the next has its own cause. */
static void compare_channel(struct pair *pair, uint32_t channel)
{
    const struct voice *mended = &pair->mended.machine.voices[channel];
    const struct voice *original = &pair->original.machine.voices[channel];
    struct suspect *suspect = &pair->suspects[channel];
    if (!suspect->is_known) {
        suspect->at = *replay_tick(&pair->mended);
    }
    if (!sound_alike(mended, original)) {
        FOR_EACH_BIT (column, HEARD_COLUMNS) {
            if (trace_value(&pair->mended, channel, (enum column)column) !=
                trace_value(&pair->original, channel, (enum column)column)) {
                report_column(pair, &suspect->at, channel, (enum column)column);
                break;
            }
        }
    } else if (!go_on_alike(&mended->head, &original->head)) {
        report(pair, &suspect->at, channel, "another part of the sample followed");
    } else {
        suspect->is_known = !replay_channels_agree(&pair->mended, &pair->original, channel);
        return;
    }
    suspect->is_known = false;
    replay_copy_channel(&pair->original, &pair->mended, channel);
}

/* The last channel of a row that has such an action. */
static uint32_t channel_affecting(const struct pair *pair, const struct tick *at,
                                  enum aspect aspect)
{
    const struct setup *setup = &pair->mended.machine.setup;
    uint32_t found = 0;
    for (uint32_t channel = 0; channel < setup->module->channels; channel++) {
        enum action action =
            cell_action(setup->effects, module_cell(setup->module, at->pattern, at->row, channel));
        found = action != ACTION_IGNORED && action != ACTION_SPEED && action_affects(action, aspect)
                    ? channel
                    : found;
    }
    return found;
}

static void play_both(struct pair *pair)
{
    struct tick before = {0};
    while (replay_step(&pair->mended) && replay_step(&pair->original)) {
        const struct tick *tick = replay_tick(&pair->mended);
        struct tick *other = &pair->original.machine.tick;
        if (tick->order != other->order || tick->row != other->row) {
            report(pair, &before, channel_affecting(pair, &before, ASPECT_PATH),
                   "the song went on at a row that its pattern lacks");
            return;
        }
        if (tick->global_volume != other->global_volume) {
            report_column(pair, tick, channel_affecting(pair, tick, ASPECT_MIX), COLUMN_GLOBAL);
            other->global_volume = tick->global_volume;
        }
        for (uint32_t channel = 0; channel < replay_channels(&pair->mended); channel++) {
            if (tick->tick == 0) {
                pair->is_busy[channel] =
                    !is_empty_cell(machine_cell(&pair->mended.machine, channel)) ||
                    pair->suspects[channel].is_known;
            }
            if (pair->is_busy[channel]) {
                compare_channel(pair, channel);
            }
        }
        before = *tick;
    }
}

static bool open_one(struct original_check *check, struct replay *replay,
                     struct replay_options options)
{
    struct failure failure;
    options.held_bytes = check->arena->budget / 2 + 1;
    bool is_open = replay_open(replay, check->module, &options, &failure);
    if (!is_open) {
        check->arena->state =
            failure.kind == FAILURE_LIMIT ? ARENA_OVER_BUDGET : ARENA_OUT_OF_MEMORY;
    }
    return is_open;
}

uint64_t check_against_original(struct original_check *check, const struct profile *profile,
                                uint32_t song, uint64_t ticks)
{
    struct pair pair = {check};
    if (ticks == 0 ||
        !open_one(check, &pair.mended,
                  (struct replay_options){profile->name, CLOCK_OF_PROFILE, song, ticks})) {
        return 0;
    }
    if (open_one(check, &pair.original,
                 (struct replay_options){profile->mends, CLOCK_OF_PROFILE, song, ticks})) {
        play_both(&pair);
        replay_close(&pair.original);
    }
    uint64_t played = pair.mended.course.ticks + pair.mended.course.work;
    replay_close(&pair.mended);
    return played;
}

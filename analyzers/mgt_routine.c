#include "analyzers/mgt_routine.h"

#include "analyzers/cell_walk.h"
#include "formats/notation.h"
#include "formats/survey.h"
#include "replay/replay.h"

enum {
    MOST_VOICES = 32,
    FULL_VOLUME = 1024
};

enum bug {
    BUG_SLIDE_WRAPS,
    BUG_OFFSET_CAP,
    BUG_RETRIGGER_UNCAPPED,
    BUG_DELAY_PITCH,
    BUG_RELEASE,
    BUG_COUNT
};

/* A voice as the last tick left it. */
struct channel_past {
    int32_t period, volume;
    uint8_t playing;
    bool was_sounding;
};

static const char *const descriptions[BUG_COUNT] = {
    [BUG_SLIDE_WRAPS] = "wrapped round instead of stopping at the highest note",
    [BUG_OFFSET_CAP] = "was capped by the length of the sample played before it",
    [BUG_RETRIGGER_UNCAPPED] = "took the volume above its maximum",
    [BUG_DELAY_PITCH] = "gave the old sound the new pitch too early",
    [BUG_RELEASE] = "played more of the loop instead of the sample's tail",
};

static enum bug bug_on_first_tick(const struct replay *replay, const struct channel_past *before,
                                  const struct channel *now)
{
    const struct sound *old_sound = &replay->stage.sounds[before->playing];
    bool has_note = now->cell.note >= MGT_FIRST_NOTE && now->cell.note <= MGT_LAST_NOTE;
    if (now->action == ACTION_OFFSET && has_note && now->offset > old_sound->first_pass) {
        return BUG_OFFSET_CAP;
    }
    if (now->action == ACTION_NOTE_DELAY && has_note && now->cell.parameter >> 8 > 1 &&
        before->was_sounding) {
        return BUG_DELAY_PITCH;
    }
    if (now->action == ACTION_RELEASE && before->was_sounding && old_sound->loop != LOOP_OFF &&
        old_sound->first_pass < old_sound->length) {
        return BUG_RELEASE;
    }
    return BUG_COUNT;
}

static enum bug bug_on_tick(const struct replay *replay, const struct channel_past *before,
                            const struct channel *now)
{
    unsigned change = now->cell.parameter & 15;
    if (now->action == ACTION_RETRIGGER && change >= 14 && now->out.trigger != NO_FRAME &&
        before->volume * (change == 14 ? 3 : 4) / 2 > FULL_VOLUME &&
        (replay_tick(replay)->tick > 0 || now->cell.note == 0)) {
        return BUG_RETRIGGER_UNCAPPED;
    }
    if (replay_tick(replay)->tick == 0) {
        return hides_first_tick(replay_profile(replay), now->cell)
                   ? BUG_COUNT
                   : bug_on_first_tick(replay, before, now);
    }
    return now->action == ACTION_SLIDE_UP && now->cell.parameter > before->period ? BUG_SLIDE_WRAPS
                                                                                  : BUG_COUNT;
}

static void report_bug(const struct replay *replay, uint32_t song, uint32_t channel, enum bug bug,
                       struct findings *findings)
{
    const struct module *module = replay->stage.performance.module;
    const struct tick *tick = replay_tick(replay);
    struct placed_cell placed = {replay->stage.channels[channel].cell,
                                 pattern_track(module, tick->pattern, channel), tick->row};
    struct finding finding = finding_at_cell(module, RULE_MGT_ROUTINE_DIFFERS, placed);
    finding.song = known(song);
    finding.order = known(tick->order);
    finding.pattern = known(tick->pattern);
    finding.channel = known(channel + 1);
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->items[i].rule == finding.rule &&
            findings->items[i].at.offset == finding.at.offset) {
            return;
        }
    }
    findings_add(findings, &finding, "Effect %s %s on the original routine.",
                 effect_notation(FORMAT_MGT, placed.cell).text, descriptions[bug]);
}

uint64_t check_mgt_routine(const struct module *module, uint32_t song, uint64_t ticks,
                           struct findings *findings)
{
    const uint64_t with_bugs = BIT(0x01) | BIT(0x09) | BIT(0x19) | BIT(0x1D) | BIT(0x38);
    struct replay replay;
    struct failure failure;
    if ((module->survey->effects & with_bugs) == 0 || ticks == 0) {
        return 0;
    }
    if (!replay_open(
            &replay, module,
            &(struct replay_options){.clock = CLOCK_OF_PROFILE, .song = song, .tick_limit = ticks},
            &failure)) {
        findings->arena->state = ARENA_OUT_OF_MEMORY;
        return 0;
    }
    struct channel_past before[MOST_VOICES] = {0};
    while (findings->totals[RULE_MGT_ROUTINE_DIFFERS] <= findings->listed_per_rule &&
           replay_step(&replay)) {
        for (uint32_t i = 0; i < replay_channels(&replay); i++) {
            const struct channel *now = &replay.stage.channels[i];
            enum bug bug =
                now->action != ACTION_NONE ? bug_on_tick(&replay, &before[i], now) : BUG_COUNT;
            if (bug != BUG_COUNT) {
                report_bug(&replay, song, i, bug, findings);
            }
            before[i] = (struct channel_past){now->period, now->volume, now->playing,
                                              now->voice.sample != 0};
        }
    }
    uint64_t played = replay.course.ticks + replay.course.work;
    replay_close(&replay);
    return played;
}

#include "analyzers/checks/mgt_routine.h"

#include "formats/model/cell_walk.h"
#include "formats/model/notation.h"
#include "formats/model/survey.h"
#include "replay/engines/megatracker/channel.h"
#include "replay/replay.h"

enum {
    MOST_VOICES = 32,
    SIGN_BIT = 0x8000, /* the routine compares some parameters as signed words */
    ARPEGGIO_4_STEPS = 4
};

enum bug {
    BUG_SLIDE_WRAPS,
    BUG_OFFSET_CAP,
    BUG_VOLUME_UNCAPPED,
    BUG_FINETUNE_IGNORED,
    BUG_RETRIGGER_STEP,
    BUG_DELAY_PITCH,
    BUG_ARPEGGIO_RISES,
    BUG_STEREO_SIDE,
    BUG_BASE_RATE,
    BUG_RELEASE,
    BUG_COUNT
};

/* A voice as the last tick left it. */
struct channel_past {
    int32_t period, volume;
    uint32_t offset;
    uint8_t playing; /* outlasts a note cut, which the routine lacks */
};

static const char *const descriptions[BUG_COUNT] = {
    [BUG_SLIDE_WRAPS] = "wrapped round instead of stopping at the highest note",
    [BUG_OFFSET_CAP] = "was capped by the length of the sample played before it",
    [BUG_VOLUME_UNCAPPED] = "took the volume above its maximum",
    [BUG_FINETUNE_IGNORED] = "did nothing",
    [BUG_RETRIGGER_STEP] = "raised the volume by 256 more",
    [BUG_DELAY_PITCH] = "gave the old sound the new pitch too early",
    [BUG_ARPEGGIO_RISES] = "went up instead of down",
    [BUG_STEREO_SIDE] = "stored the right level as the left",
    [BUG_BASE_RATE] = "gave 50066 Hz",
    [BUG_RELEASE] = "played more of the loop instead of the sample's tail",
};

static enum bug bug_if(bool shows, enum bug bug)
{
    return shows ? bug : BUG_COUNT;
}

static bool offset_cap_differs(const struct machine *machine, const struct channel_past *before,
                               const struct channel *now)
{
    uint32_t offset = now->cell.sample != 0 ? 0 : before->offset;
    offset += now->cell.parameter != 0 ? now->cell.parameter * (uint32_t)MGT_OFFSET_UNIT : offset;
    return mgt_has_note(now) && now->voice->out.instrument != 0 &&
           min_u32(offset, machine->sounds[before->playing].first_pass) != now->offset;
}

/* The routine takes the new pitch on tick 1, unless the note starts then anyway. */
static bool delay_differs(const struct machine *machine, const struct channel *now)
{
    bool starts_by_tick_1 = mgt_xy(now) == 0 || (mgt_xy(now) == 1 && machine->tick.speed > 1);
    return mgt_has_note(now) && !starts_by_tick_1 && now->voice->head.sample != 0 &&
           mgt_note_period(now) != now->period;
}

static bool has_tail(const struct sound *sound)
{
    return sound->loop != LOOP_OFF && sound->first_pass < sound->length;
}

/* Only a voice with equal levels that keeps its right one comes out the same. */
static bool stereo_slide_differs(const struct channel *now)
{
    return mgt_zt(now) != 0 || now->voice->out.left != now->voice->out.right;
}

/* The volume after the sample number and the volume column, and before the effect. */
static int32_t volume_before_effect(const struct machine *machine,
                                    const struct channel_past *before, const struct channel *now)
{
    bool is_first = machine->tick.tick == 0;
    int32_t volume = is_first && now->cell.sample != 0 ? selected_sound(machine, now->voice)->volume
                                                       : before->volume;
    return mgt_column_volume(now->cell.volume, is_first, volume);
}

static enum bug retrigger_bug(const struct machine *machine, const struct channel_past *before,
                              const struct channel *now)
{
    int32_t change = mgt_zt(now) & 15;
    if (now->voice->out.trigger == NO_FRAME || (machine->tick.tick == 0 && now->cell.note != 0)) {
        return BUG_COUNT;
    }
    if (change < 0xE) {
        return bug_if(change >= 9 && now->volume < MGT_FULL_VOLUME, BUG_RETRIGGER_STEP);
    }
    int32_t halves = change == 0xE ? 3 : 4;
    return bug_if(volume_before_effect(machine, before, now) * halves / 2 > MGT_FULL_VOLUME,
                  BUG_VOLUME_UNCAPPED);
}

static enum bug bug_on_first_tick(const struct machine *machine, const struct channel_past *before,
                                  const struct channel *now)
{
    int32_t word = now->cell.parameter;
    switch (now->action) {
    case ACTION_OFFSET:
        return bug_if(offset_cap_differs(machine, before, now), BUG_OFFSET_CAP);
    case ACTION_VOLUME:
        return bug_if(word >= SIGN_BIT, BUG_VOLUME_UNCAPPED);
    case ACTION_FINE_SLIDE_UP:
        return bug_if(word > (mgt_has_note(now) ? mgt_note_period(now) : before->period),
                      BUG_SLIDE_WRAPS);
    case ACTION_FINETUNE:
        return bug_if(now->finetune != selected_sound(machine, now->voice)->finetune,
                      BUG_FINETUNE_IGNORED);
    case ACTION_RETRIGGER:
        return retrigger_bug(machine, before, now);
    case ACTION_NOTE_DELAY:
        return bug_if(delay_differs(machine, now), BUG_DELAY_PITCH);
    case ACTION_FINE_STEREO_SLIDE:
        return bug_if(stereo_slide_differs(now), BUG_STEREO_SIDE);
    case ACTION_BASE_RATE:
        return bug_if(word < SIGN_BIT, BUG_BASE_RATE);
    case ACTION_RELEASE:
        return bug_if(has_tail(&machine->sounds[now->voice->out.sample]), BUG_RELEASE);
    default:
        return BUG_COUNT;
    }
}

static enum bug bug_on_later_tick(const struct machine *machine, const struct channel_past *before,
                                  const struct channel *now)
{
    switch (now->action) {
    case ACTION_SLIDE_UP:
        return bug_if(now->cell.parameter > before->period, BUG_SLIDE_WRAPS);
    case ACTION_RETRIGGER:
        return retrigger_bug(machine, before, now);
    case ACTION_ARPEGGIO_4:
        return bug_if(mgt_xy(now) >> 4 != 0 && machine->t == ARPEGGIO_4_STEPS - 1,
                      BUG_ARPEGGIO_RISES);
    case ACTION_STEREO_SLIDE:
        return bug_if(stereo_slide_differs(now), BUG_STEREO_SIDE);
    default:
        return BUG_COUNT;
    }
}

static enum bug bug_on_tick(const struct machine *machine, const struct channel_past *before,
                            const struct channel *now)
{
    if (machine->tick.tick > 0) {
        return bug_on_later_tick(machine, before, now);
    }
    return is_effect_hidden(machine->setup.effects, now->cell)
               ? BUG_COUNT
               : bug_on_first_tick(machine, before, now);
}

static bool mark_first_time(struct mgt_bug_marks *marks, const struct module *module,
                            uint64_t offset)
{
    if (marks->bits == NULL) {
        marks->bits = ARENA_NEW(marks->arena, uint8_t, module->file.size / 8 + 1);
    }
    if (marks->bits == NULL || (marks->bits[offset / 8] & BIT(offset % 8)) != 0) {
        return false;
    }
    marks->bits[offset / 8] |= (uint8_t)BIT(offset % 8);
    return true;
}

static void report_bug(const struct replay *replay, uint32_t song, uint32_t channel, enum bug bug,
                       struct mgt_bug_marks *marks, struct findings *findings)
{
    const struct module *module = replay->machine.setup.module;
    const struct tick *tick = replay_tick(replay);
    struct placed_cell placed = {machine_cell(&replay->machine, channel),
                                 pattern_track(module, tick->pattern, channel), tick->row};
    struct finding finding = finding_at_cell(module, RULE_MGT_ROUTINE_DIFFERS, placed);
    finding.song = known(song);
    finding.order = known(tick->order);
    finding.pattern = known(tick->pattern);
    finding.channel = known(channel + 1);
    if (!mark_first_time(marks, module, finding.at.offset)) {
        return;
    }
    findings_add(findings, &finding, "Effect %s %s on the original routine.",
                 effect_notation(module->format, placed.cell).text, descriptions[bug]);
}

uint64_t check_mgt_routine(const struct module *module, uint32_t song, uint64_t ticks,
                           struct mgt_bug_marks *marks, struct findings *findings)
{
    const uint64_t with_bugs = BIT(0x01) | BIT(0x09) | BIT(0x0C) | BIT(0x11) | BIT(0x15) |
                               BIT(0x19) | BIT(0x1D) | BIT(0x21) | BIT(0x35) | BIT(0x36) |
                               BIT(0x37) | BIT(0x38);
    struct replay replay;
    struct failure failure;
    if ((module->survey->effects & with_bugs) == 0 || ticks == 0) {
        return 0;
    }
    if (!replay_open(&replay, module,
                     &(struct replay_options){.clock = CLOCK_OF_PROFILE,
                                              .song = song,
                                              .tick_limit = ticks,
                                              .held_bytes = marks->arena->budget + 1},
                     &failure)) {
        marks->arena->state =
            failure.kind == FAILURE_LIMIT ? ARENA_OVER_BUDGET : ARENA_OUT_OF_MEMORY;
        return 0;
    }
    struct channel_past before[MOST_VOICES] = {0};
    while (replay_step(&replay)) {
        for (uint32_t i = 0; i < replay_channels(&replay); i++) {
            const struct channel *now = (const struct channel *)replay.machine.channels + i;
            enum bug bug = bug_on_tick(&replay.machine, &before[i], now);
            if (bug != BUG_COUNT) {
                report_bug(&replay, song, i, bug, marks, findings);
            }
            before[i] = (struct channel_past){now->period, now->volume, now->offset,
                                              now->voice->playing != 0 ? now->voice->playing
                                                                       : before[i].playing};
        }
    }
    uint64_t played = replay.course.ticks + replay.course.work;
    replay_close(&replay);
    return played;
}

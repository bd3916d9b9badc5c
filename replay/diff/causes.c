/* Which cell most likely caused a difference: the latest one to touch that side of the state. */
#include "formats/model/cell.h"
#include "replay/diff/differ.h"

unsigned cause_class(const struct cause *cause)
{
    return cause->kind == CAUSE_EFFECT ? cause->action : ACTION_COUNT + cause->kind;
}

const char *cause_class_name(unsigned cause)
{
    static const char *const names[] = {
        [CAUSE_UNKNOWN] = "unknown",
        [CAUSE_EFFECT] = "effect",
        [CAUSE_VOLUME_COLUMN] = "volume column",
        [CAUSE_NOTE] = "plain note",
        [CAUSE_SAMPLE_NUMBER] = "sample number without a note",
        [CAUSE_OFFSET] = "constant offset",
        [CAUSE_SONG_END] = "end of a pattern or song",
        [CAUSE_INITIAL_STATE] = "initial state",
    };
    return cause < ACTION_COUNT ? action_name(cause) : names[cause - ACTION_COUNT];
}

static struct cause with_kind(struct cause cause, enum cause_kind kind)
{
    cause.kind = kind;
    return cause;
}

static enum aspect volume_column_aspect(const struct module *module, unsigned value)
{
    return module->format->column_aspect != NULL ? module->format->column_aspect(value)
                                                 : ASPECT_VOLUME;
}

static bool is_same_row(const struct cause *earlier, const struct cause *cause)
{
    return earlier->kind != CAUSE_UNKNOWN && earlier->row == cause->row &&
           earlier->order == cause->order;
}

static void remember_timing(const struct module *module, struct cause cause,
                            struct channel_memory *song)
{
    bool is_tempo = sets_tempo(module->format->effects, cause.cell.parameter);
    if (is_tempo || !is_same_row(&song->causes[ASPECT_TIMING], &cause)) {
        song->causes[ASPECT_TIMING] = cause;
    }
    if (!is_tempo || !is_same_row(&song->speed, &cause)) {
        song->speed = cause;
    }
}

/* What in a cell is likeliest to have done something that it should not. */
static enum cause_kind leading_part(const struct cause *cause)
{
    if (cause->cell.note != 0 || cause->cell.sample != 0) {
        return cause->cell.note != 0 ? CAUSE_NOTE : CAUSE_SAMPLE_NUMBER;
    }
    if (cause->action != ACTION_NONE) {
        return CAUSE_EFFECT;
    }
    return cause->cell.volume != 0 ? CAUSE_VOLUME_COLUMN : CAUSE_UNKNOWN;
}

/* In the order in which a player reads a cell, so that the last to act has the last word. */
static void remember_cell(const struct differ *differ, struct cause cause,
                          struct channel_memory *memory, struct channel_memory *song)
{
    memory->row = with_kind(cause, leading_part(&cause));
    if (cause.cell.sample != 0) {
        memory->causes[ASPECT_VOLUME] = memory->causes[ASPECT_SAMPLE] =
            with_kind(cause, cause.cell.note != 0 ? CAUSE_NOTE : CAUSE_SAMPLE_NUMBER);
    }
    if (cause.cell.note != 0) {
        memory->causes[ASPECT_PITCH] = memory->causes[ASPECT_SAMPLE] = with_kind(cause, CAUSE_NOTE);
    }
    if (cause.cell.volume != 0) {
        memory->causes[volume_column_aspect(differ->options->module, cause.cell.volume)] =
            with_kind(cause, CAUSE_VOLUME_COLUMN);
    }
    for (enum aspect aspect = 0; cause.action != ACTION_NONE && aspect < ASPECT_COUNT; aspect++) {
        struct cause *latest = &(aspect >= ASPECT_TIMING ? song : memory)->causes[aspect];
        /* An undefined effect is a last resort, and a speed yields to a jump on the same row. */
        bool is_weak = cause.action == ACTION_IGNORED ||
                       (aspect == ASPECT_PATH &&
                        (cause.action == ACTION_SPEED || cause.action == ACTION_NOTE_CUT));
        if (aspect == ASPECT_TIMING && cause.action == ACTION_SPEED) {
            remember_timing(differ->options->module, with_kind(cause, CAUSE_EFFECT), song);
        } else if (action_affects(cause.action, aspect) &&
                   !(is_weak && is_same_row(latest, &cause))) {
            *latest = with_kind(cause, CAUSE_EFFECT);
        }
    }
}

void remember_row(struct differ *differ, enum side side)
{
    const struct diff_options *options = differ->options;
    if (options->module == NULL ||
        tick_values(window_peek(&differ->windows[side], 0))[COLUMN_TICK] != 0) {
        return;
    }
    struct diff_place place = current_place(differ, side);
    struct channel_memory *song = &differ->memories[options->module->channels];
    song->causes[ASPECT_PATH] = (struct cause){0};
    if (place.order < 0 || place.order >= options->song->length || place.row > UINT16_MAX) {
        return;
    }
    int32_t pattern = order_pattern(options->module, options->song, (uint32_t)place.order);
    for (uint32_t channel = 0; pattern != NO_PATTERN && channel < options->module->channels;
         channel++) {
        struct cell cell =
            module_cell(options->module, (uint32_t)pattern, (uint32_t)place.row, channel);
        struct cause cause = {CAUSE_UNKNOWN,
                              cell,
                              cell_action(options->effects, cell),
                              (uint32_t)place.order,
                              (uint32_t)pattern,
                              (uint32_t)place.row,
                              channel + 1};
        remember_cell(differ, cause, &differ->memories[channel], song);
    }
}

static struct cause or_else(struct cause cause, enum cause_kind kind)
{
    return cause.kind != CAUSE_UNKNOWN ? cause : (struct cause){.kind = kind};
}

struct cause blame_channel(const struct differ *differ, uint32_t channel, unsigned column,
                           bool is_row_start)
{
    if (differ->options->module == NULL || channel > differ->options->module->channels ||
        column >= FIRST_CUSTOM_COLUMN) {
        return (struct cause){0};
    }
    const struct cause *causes = differ->memories[channel - 1].causes;
    const struct cause *row = &differ->memories[channel - 1].row;
    struct cause cause = causes[column_aspect(column)];
    /* What was right until a row was read is that row's doing, whatever its cell should touch. A
     * sample runs on by itself, though. */
    bool runs_on = column == COLUMN_POSITION || column == COLUMN_SAMPLE;
    if (is_row_start && !runs_on && row->kind != CAUSE_UNKNOWN && !is_same_row(&cause, row)) {
        return *row;
    }
    /* After a plain note, a position goes wrong through whatever bent the pitch. */
    bool through_pitch = column == COLUMN_POSITION && cause.kind == CAUSE_NOTE &&
                         causes[ASPECT_PITCH].kind == CAUSE_EFFECT;
    return or_else(through_pitch ? causes[ASPECT_PITCH] : cause, CAUSE_INITIAL_STATE);
}

struct cause blame_song(const struct differ *differ, unsigned column)
{
    if (differ->options->module == NULL) {
        return (struct cause){0};
    }
    const struct channel_memory *song = &differ->memories[differ->options->module->channels];
    if (column_aspect(column) != ASPECT_PATH) {
        return or_else(column == COLUMN_SPEED ? song->speed : song->causes[column_aspect(column)],
                       CAUSE_INITIAL_STATE);
    }
    /* Rows of different lengths come from the last speed, however long ago it was set. */
    bool speeds_differ = differ->runs[LANE_SONG].is_open &&
                         differ->runs[LANE_SONG].last_index + 1 == differ->windows[SIDE_A].index &&
                         (differ->runs[LANE_SONG].item.columns & BIT(COLUMN_SPEED)) != 0;
    return or_else(speeds_differ ? song->speed : song->causes[ASPECT_PATH], CAUSE_SONG_END);
}

struct cause blame_speed(const struct differ *differ)
{
    return blame_song(differ, COLUMN_SPEED);
}

/* A jump or a break says where a row leads, not how long it lasts, and a loop's start says nothing.
 */
struct cause blame_row_length(const struct differ *differ)
{
    struct cause cause = blame_song(differ, COLUMN_ROW);
    bool sets_length = cause.kind == CAUSE_EFFECT && cause.action != ACTION_JUMP &&
                       cause.action != ACTION_BREAK &&
                       !(cause.action == ACTION_LOOP && cause.cell.parameter == 0);
    return sets_length ? cause : blame_speed(differ);
}

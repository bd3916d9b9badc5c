/* Silent channels, and traces that leave them out. */
#include "replay/diff/differ.h"

static const uint64_t audible_columns =
    BIT(COLUMN_VOLUME) | BIT(COLUMN_SAMPLE) | BIT(COLUMN_INSTRUMENT);

bool line_is_silent(const struct trace_line *line, uint64_t columns)
{
    FOR_EACH_BIT (column, columns & audible_columns) {
        if (line->values[column] == 0) {
            return true;
        }
    }
    return false;
}

bool side_is_silent(const struct differ *differ, enum side side, const struct trace_line *line)
{
    return line == NULL || line_is_silent(line, differ->windows[side].source->columns);
}

/* libxmp writes its lines after mixing, so it omits a sample that ends within the tick. The next
 * tick then shows no sample, or a new note. Only a trace that says what sounds can contradict it.
 */
static bool may_be_omitted(struct differ *differ, enum side side, const struct trace_line *line)
{
    uint64_t columns = differ->windows[side].source->columns;
    if ((columns & BIT(COLUMN_SAMPLE)) == 0 || line_is_silent(line, columns)) {
        return true;
    }
    const struct trace_line *next = find_channel(window_peek(&differ->windows[side], 1),
                                                 (uint32_t)whole(line->values[COLUMN_CHANNEL]));
    return next == NULL || next->values[COLUMN_SAMPLE] == 0 ||
           ((columns & BIT(COLUMN_TRIGGER)) != 0 && is_number(next->values[COLUMN_TRIGGER]));
}

bool may_be_missing(struct differ *differ, const struct trace_line *lines[SIDE_COUNT])
{
    enum side present = lines[SIDE_A] != NULL ? SIDE_A : SIDE_B;
    if (differ->windows[!present].source->omits_silence) {
        return (differ->options->columns & BIT(COLUMN_SAMPLE)) == 0 ||
               may_be_omitted(differ, present, lines[present]);
    }
    return differ->options->ignores_silent && side_is_silent(differ, present, lines[present]);
}

static bool nothing_sounds(const struct trace_tick *tick, uint64_t columns)
{
    bool is_idle = (columns & BIT(COLUMN_SAMPLE)) != 0;
    for (uint32_t i = 0; is_idle && i < tick->count; i++) {
        is_idle = tick->lines[i].values[COLUMN_SAMPLE] == 0;
    }
    return is_idle;
}

static bool is_omitted(struct differ *differ, enum side side, const struct trace_tick *tick)
{
    const struct trace_tick *other = window_peek(&differ->windows[!side], 0);
    if (other != NULL && compare_places(differ, tick, other) == 0) {
        /* Without orders, this may be the same row of a later one. Its time is then unknown. */
        return tick_values(other)[COLUMN_TIME] == VALUE_UNKNOWN &&
               nothing_sounds(tick, differ->windows[side].source->columns);
    }
    bool may_be = true;
    for (uint32_t i = 0; may_be && i < tick->count; i++) {
        may_be = may_be_omitted(differ, side, &tick->lines[i]);
    }
    return may_be;
}

bool pass_omitted_tick(struct differ *differ)
{
    bool a_omits = differ->windows[SIDE_A].source->omits_silence;
    if (a_omits == differ->windows[SIDE_B].source->omits_silence) {
        return false;
    }
    enum side side = a_omits ? SIDE_B : SIDE_A;
    const struct trace_tick *tick = window_peek(&differ->windows[side], 0);
    if (tick == NULL || !is_omitted(differ, side, tick)) {
        return false;
    }
    remember_row(differ, side);
    pass_tick(differ, side);
    return true;
}

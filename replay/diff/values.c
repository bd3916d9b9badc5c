/* When two values count as equal: within a tolerance, or apart by a constant that is named once. */
#include "replay/diff/differ.h"

#include <math.h>

enum {
    SAMPLED_TICKS = 512,
    FEWEST_SAMPLES = 16
};

/* The two CIA clocks round their timer values differently at each tempo. */
#define TIME_RATIO_SLACK 3e-4
#define RATIO_SLACK 1e-6

static const uint64_t pitch_columns = BIT(COLUMN_PERIOD) | BIT(COLUMN_RATE);
static const uint64_t drifting_columns = BIT(COLUMN_POSITION) | BIT(COLUMN_SAMPLE);

static int64_t tolerance_of(const struct tolerances *tolerances, unsigned column)
{
    switch (column) {
    case COLUMN_VOLUME:
    case COLUMN_GLOBAL:
        return tolerances->volume;
    case COLUMN_POSITION:
    case COLUMN_TRIGGER:
        return tolerances->position;
    case COLUMN_TIME:
        return tolerances->time;
    case COLUMN_TEMPO:
        return tolerances->tempo;
    case COLUMN_LEFT:
    case COLUMN_RIGHT:
        return tolerances->pan;
    default:
        return 0;
    }
}

static bool is_within(const struct differ *differ, unsigned column, double a, double b,
                      double slack)
{
    if ((pitch_columns & BIT(column)) != 0) {
        return fmax(a, b) <= fmin(a, b) * differ->pitch_factor + slack;
    }
    return fabs(a - b) <= (double)tolerance_of(&differ->options->tolerances, column) + slack;
}

static bool values_agree(const struct differ *differ, unsigned column, int64_t a, int64_t b)
{
    if (a == b || a == VALUE_UNKNOWN || b == VALUE_UNKNOWN) {
        return true;
    }
    if (!is_number(a) || !is_number(b)) {
        return false;
    }
    if ((pitch_columns & BIT(column)) != 0) {
        return differ->options->tolerances.cents > 0 &&
               is_within(differ, column, (double)a, (double)b, 0);
    }
    return (a > b ? a - b : b - a) <= tolerance_of(&differ->options->tolerances, column);
}

bool values_are_within(const struct tolerances *tolerances, unsigned column, int64_t a, int64_t b)
{
    struct diff_options options = {.tolerances = *tolerances};
    struct differ differ = {.options = &options,
                            .pitch_factor = exp2(tolerances->cents / CENTS_PER_OCTAVE)};
    return values_agree(&differ, column, a, b);
}

uint64_t columns_beyond_tolerance(const struct differ *differ, const struct trace_line *a,
                                  const struct trace_line *b)
{
    uint64_t columns = 0;
    FOR_EACH_BIT (column, differ->value_columns) {
        columns |=
            (uint64_t)!values_agree(differ, (unsigned)column, a->values[column], b->values[column])
            << column;
    }
    return columns;
}

/* Both values were rounded, to three decimals or to a whole number. */
static double rounding_slack(unsigned column, int64_t a, int64_t b)
{
    bool is_whole = column == COLUMN_RATE && (a % DECIMAL_ONE == 0 || b % DECIMAL_ONE == 0);
    return (double)(is_whole ? DECIMAL_ONE : 2 * DECIMAL_MILLI) +
           fabs((double)b) * (column == COLUMN_TIME ? TIME_RATIO_SLACK : RATIO_SLACK);
}

static bool fits_offset(const struct differ *differ, unsigned column,
                        const struct column_offset *offset, int64_t a, int64_t b)
{
    if (!is_number(a) || !is_number(b)) {
        return false;
    }
    if (offset->ratio == 0) {
        return fabs((double)(b - a) - (double)offset->sum) <=
               (double)tolerance_of(&differ->options->tolerances, column);
    }
    return is_within(differ, column, (double)a * offset->ratio, (double)b,
                     rounding_slack(column, a, b));
}

uint64_t columns_against_offset(const struct differ *differ, uint64_t columns,
                                const struct trace_line *a, const struct trace_line *b)
{
    uint64_t against = 0;
    FOR_EACH_BIT (column, columns & differ->offset_columns) {
        int64_t value = a->values[column];
        /* Zero stands for "none" on any scale. */
        if (value > 0 && value == b->values[column] &&
            !fits_offset(differ, (unsigned)column, &differ->offsets[column], value, value)) {
            against |= BIT(column);
        }
    }
    return against;
}

static bool both_start_a_sample(const struct differ *differ, const struct trace_line *a,
                                const struct trace_line *b)
{
    return (differ->value_columns & BIT(COLUMN_TRIGGER)) != 0 &&
           is_number(a->values[COLUMN_TRIGGER]) && is_number(b->values[COLUMN_TRIGGER]);
}

uint64_t differing_columns(const struct differ *differ, const struct trace_line *a,
                           const struct trace_line *b)
{
    uint64_t columns = columns_beyond_tolerance(differ, a, b);
    FOR_EACH_BIT (column, columns & differ->offset_columns) {
        if (fits_offset(differ, (unsigned)column, &differ->offsets[column], a->values[column],
                        b->values[column])) {
            columns &= ~BIT(column);
        }
    }
    /* At another rate, every sample is somewhere else and ends at another time, until it restarts.
     */
    bool drifts =
        (differ->offset_columns & pitch_columns) != 0 && !both_start_a_sample(differ, a, b);
    return drifts ? columns & ~drifting_columns : columns;
}

/* The pairs of one column's values over the first ticks in which the traces keep step. */
struct pair_walk {
    struct differ *differ;
    unsigned column;
    uint32_t tick, line;
    int64_t a, b;
};

static bool next_pair(struct pair_walk *walk)
{
    struct differ *differ = walk->differ;
    for (; walk->tick < SAMPLED_TICKS; walk->tick++, walk->line = 0) {
        const struct trace_tick *a = window_peek(&differ->windows[SIDE_A], walk->tick);
        const struct trace_tick *b = window_peek(&differ->windows[SIDE_B], walk->tick);
        if (a == NULL || b == NULL || compare_places(differ, a, b) != 0) {
            return false;
        }
        while (walk->line < a->count) {
            const struct trace_line *line = &a->lines[walk->line++];
            uint32_t channel = (uint32_t)whole(line->values[COLUMN_CHANNEL]);
            const struct trace_line *other =
                differ->options->left_out_channels[channel] ? NULL : find_channel(b, channel);
            walk->a = line->values[walk->column];
            walk->b = other != NULL ? other->values[walk->column] : VALUE_UNKNOWN;
            if (walk->a > 0 && walk->b > 0) {
                return true;
            }
        }
    }
    return false;
}

/* Whether nearly all pairs fit the offset, and nearly none would agree without it. One wrong note
 * is no offset, so a value that can be wrong alone must show it at two levels. */
static bool offset_holds(struct differ *differ, unsigned column, const struct column_offset *offset)
{
    uint32_t count = 0;
    uint32_t fitting = 0;
    uint32_t agreeing = 0;
    int64_t level = 0;
    bool has_two_levels =
        column == COLUMN_RATE && (differ->value_columns & BIT(COLUMN_PERIOD)) != 0;
    for (struct pair_walk walk = {.differ = differ, .column = column}; next_pair(&walk); count++) {
        bool fits = fits_offset(differ, column, offset, walk.a, walk.b);
        fitting += fits;
        agreeing += values_agree(differ, column, walk.a, walk.b);
        has_two_levels |= fits && level != 0 && walk.a != level;
        level = fits ? walk.a : level;
    }
    return count >= FEWEST_SAMPLES && has_two_levels && fitting >= count - count / 8 &&
           agreeing <= count / 8;
}

static bool find_offset(struct differ *differ, unsigned column, struct column_offset *offset)
{
    /* The largest values give the best ratio; the first pair gives a second opinion. */
    int64_t candidates[2][SIDE_COUNT] = {{0}};
    uint32_t differing = 0;
    for (struct pair_walk walk = {.differ = differ, .column = column}; next_pair(&walk);) {
        for (size_t i = 0; walk.a != walk.b && i < 2; i++) {
            if (i == 0 ? walk.a > candidates[i][SIDE_A] : differing == 0) {
                candidates[i][SIDE_A] = walk.a;
                candidates[i][SIDE_B] = walk.b;
            }
        }
        differing += walk.a != walk.b;
    }
    /* Both candidates as a sum, and then both as a ratio. */
    for (size_t i = 0; differing >= FEWEST_SAMPLES / 2 && i < 4; i++) {
        const int64_t *pair = candidates[i % 2];
        bool is_sum = i < 2;
        *offset =
            is_sum ? (struct column_offset){.sum = pair[SIDE_B] - pair[SIDE_A]}
                   : (struct column_offset){.ratio = (double)pair[SIDE_B] / (double)pair[SIDE_A]};
        if (offset_holds(differ, column, offset)) {
            return true;
        }
    }
    return false;
}

void detect_offsets(struct differ *differ)
{
    const uint64_t candidates = BIT(COLUMN_TIME) | pitch_columns | BIT(COLUMN_VOLUME) |
                                BIT(COLUMN_INSTRUMENT) | BIT(COLUMN_SAMPLE);
    uint64_t found = 0;
    FOR_EACH_BIT (column, differ->value_columns & candidates) {
        found |= (uint64_t)find_offset(differ, (unsigned)column, &differ->offsets[column])
                 << column;
    }
    /* A rate that follows a wrong period is no offset of its own. */
    struct pair_walk periods = {.differ = differ, .column = COLUMN_PERIOD};
    if ((differ->value_columns & ~found & BIT(COLUMN_PERIOD)) != 0 && next_pair(&periods) &&
        !values_agree(differ, COLUMN_PERIOD, periods.a, periods.b)) {
        found &= ~BIT(COLUMN_RATE);
    }
    differ->offset_columns = found;
}

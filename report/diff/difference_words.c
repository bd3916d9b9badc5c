/* Differences in words, for every form of report. */
#include "formats/model/notation.h"
#include "report/diff/difference.h"

#include <inttypes.h>
#include <math.h>

enum {
    ROWS_AROUND = 2,
    CENTS_PER_OCTAVE = 1200,
    PAL_PITCH_CLOCK = 3546895,
    NTSC_PITCH_CLOCK = 3579545
};

void describe_place(struct buffer *out, struct diff_place place)
{
    if (place.order >= 0) {
        buffer_printf(out, "order %" PRId64 " ", place.order);
    }
    buffer_printf(out, "row %" PRId64 " tick %" PRId64, place.row, place.tick);
}

uint64_t unknown_columns(const struct difference *difference, enum side side)
{
    return difference->sources[side]->columns & ~difference->sources[!side]->columns &
           CUSTOM_COLUMNS;
}

static void describe_run(struct buffer *out, const struct difference *difference,
                         const struct diff_item *item)
{
    if (item->column == COLUMN_CHANNEL) {
        buffer_printf(out, "%s has no line for this channel",
                      difference->sides[item->values[SIDE_A] == VALUE_UNKNOWN ? SIDE_A : SIDE_B]);
    } else if (item->values[SIDE_A] == item->values[SIDE_B]) {
        buffer_printf(out, "%s is %s in both, which breaks the constant offset",
                      column_name(difference->names, item->column),
                      value_text(item->values[SIDE_A]).text);
    } else {
        buffer_printf(out, "%s is %s in %s and %s in %s",
                      column_name(difference->names, item->column),
                      value_text(item->values[SIDE_A]).text, difference->sides[SIDE_A],
                      value_text(item->values[SIDE_B]).text, difference->sides[SIDE_B]);
    }
    uint64_t others = item->columns & ~BIT(item->column);
    if (others != 0) {
        buffer_printf(out, " (also: %s)", column_list(difference->names, others).text);
    }
    if (item->ticks > 1) {
        buffer_printf(out, "; %" PRIu64 " ticks differ, up to ", item->ticks);
        describe_place(out, item->last);
    }
}

static void describe_offset(struct buffer *out, const struct difference *difference,
                            const struct diff_item *item)
{
    const double clock_cents = CENTS_PER_OCTAVE * log2((double)NTSC_PITCH_CLOCK / PAL_PITCH_CLOCK);
    buffer_printf(out, "%s in %s is throughout ", column_name(difference->names, item->column),
                  difference->sides[SIDE_B]);
    if (item->ratio == 0) {
        buffer_printf(out, "%s %s than in %s",
                      decimal_text(item->sum < 0 ? -item->sum : item->sum).text,
                      item->sum < 0 ? "less" : "more", difference->sides[SIDE_A]);
    } else {
        buffer_printf(out, "%.5f times that in %s", item->ratio, difference->sides[SIDE_A]);
    }
    if (item->ratio != 0 && column_aspect(item->column) == ASPECT_PITCH) {
        double cents =
            CENTS_PER_OCTAVE * log2(item->ratio) * (item->column == COLUMN_PERIOD ? -1 : 1);
        buffer_printf(out, " (%+.1f cents%s)", cents,
                      fabs(fabs(cents) - clock_cents) < 0.5 ? ", as between PAL and NTSC" : "");
    }
    if ((item->columns & ~BIT(item->column)) != 0) {
        buffer_printf(out, "; these follow from it: %s",
                      column_list(difference->names, item->columns & ~BIT(item->column)).text);
    }
}

static void describe_paths(struct buffer *out, const char *const *sides,
                           const struct diff_item *item)
{
    buffer_printf(out, "the paths part: %s is at ", sides[SIDE_A]);
    describe_place(out, item->first[SIDE_A]);
    buffer_printf(out, ", %s at ", sides[SIDE_B]);
    describe_place(out, item->first[SIDE_B]);
    buffer_add(out, item->meets_again ? ". They meet again at " : ". They do not meet again");
    if (item->meets_again) {
        describe_place(out, item->last);
    }
    buffer_printf(out, "; on the way %s plays %" PRIu64 " tick%s and %s %" PRIu64, sides[SIDE_A],
                  item->extra[SIDE_A], plural(item->extra[SIDE_A]), sides[SIDE_B],
                  item->extra[SIDE_B]);
}

static void describe_uneven_rows(struct buffer *out, const char *const *sides,
                                 const struct diff_item *item)
{
    enum side longer = item->extra[SIDE_A] > 0 ? SIDE_A : SIDE_B;
    buffer_printf(out,
                  "each of %" PRIu64 " successive rows lasts longer in %s, by %" PRIu64
                  " ticks in all, up to ",
                  item->uneven_rows, sides[longer], item->extra[longer]);
    if (item->meets_again) {
        describe_place(out, item->last);
    } else {
        buffer_add(out, "the end");
    }
}

void describe_item(struct buffer *out, const struct difference *difference,
                   const struct diff_item *item)
{
    if (item->kind == ITEM_RUN) {
        describe_run(out, difference, item);
    } else if (item->kind == ITEM_OFFSET) {
        describe_offset(out, difference, item);
    } else if (item->uneven_rows > 1) {
        describe_uneven_rows(out, difference->sides, item);
    } else if (item->kind == ITEM_PATH) {
        describe_paths(out, difference->sides, item);
    } else {
        enum side longer = item->extra[SIDE_A] > 0 ? SIDE_A : SIDE_B;
        buffer_printf(out,
                      "the lengths differ: %s ends after %" PRIu64
                      " ticks, and %s goes on for %" PRIu64 " more",
                      difference->sides[!longer], item->first[!longer].index,
                      difference->sides[longer], item->extra[longer]);
    }
}

static bool names_cell(const struct cause *cause)
{
    return cause->channel > 0;
}

void describe_cause(struct buffer *out, const struct difference *difference,
                    const struct cause *cause)
{
    buffer_add(out, cause_class_name(cause_class(cause)));
    if (names_cell(cause)) {
        buffer_printf(out, " in the cell \"%s\" at pattern %u row %u channel %u",
                      cell_notation(difference->options->module->format, cause->cell).text,
                      cause->pattern, cause->row, cause->channel);
    }
}

uint64_t context_columns(const struct difference *difference)
{
    const struct diff_result *result = difference->result;
    uint64_t usual = BIT(COLUMN_PERIOD) | BIT(COLUMN_VOLUME) |
                     ((result->columns & BIT(COLUMN_PERIOD)) == 0 ? BIT(COLUMN_RATE) : 0);
    return (result->items[result->first_item].columns | usual) & result->columns & ~KEY_COLUMNS;
}

struct span rows_around_cause(const struct difference *difference, const struct cause *cause)
{
    if (!names_cell(cause)) {
        return span_at(0, 0);
    }
    uint32_t first = cause->row - min_u32(cause->row, ROWS_AROUND);
    return span_clip(span_at(first, cause->row + ROWS_AROUND + 1 - first),
                     difference->options->module->patterns[cause->pattern].rows);
}

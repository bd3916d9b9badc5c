#include "report/diff/comparison.h"

#include <inttypes.h>

static const char *outcome_name(enum outcome outcome, bool is_baseline)
{
    static const char *const names[OUTCOME_COUNT] = {"equal", "different", "failed",
                                                     "new",   "missing",   "unreadable"};
    if (is_baseline && outcome <= OUTCOME_DIFFERENT) {
        return outcome == OUTCOME_EQUAL ? "unchanged" : "changed";
    }
    return names[outcome];
}

static bool can_occur(enum outcome outcome, bool is_baseline)
{
    return is_baseline || (outcome != OUTCOME_NEW && outcome != OUTCOME_MISSING);
}

static void add_coverage(struct comparison_totals *totals, uint64_t columns)
{
    totals->compared_songs++;
    totals->without_pitch += (columns & (BIT(COLUMN_PERIOD) | BIT(COLUMN_RATE))) == 0;
    totals->without_volume += (columns & BIT(COLUMN_VOLUME)) == 0;
    FOR_EACH_BIT (column, columns & ~CUSTOM_COLUMNS) {
        totals->songs_by_column[column]++;
    }
}

static uint64_t columns_compared_in(const struct comparison_totals *totals, uint64_t fewest,
                                    uint64_t most)
{
    uint64_t columns = 0;
    for (unsigned column = 0; column < FIRST_CUSTOM_COLUMN; column++) {
        uint64_t songs = totals->songs_by_column[column];
        columns |= songs > 0 && songs >= fewest && songs <= most ? BIT(column) : 0;
    }
    return columns;
}

void comparison_add(struct comparison_totals *totals, const struct comparison_entry *entry)
{
    totals->outcomes[entry->outcome]++;
    const struct diff_result *result = entry->difference != NULL ? entry->difference->result : NULL;
    totals->same_failures += entry->is_same_failure;
    if (result != NULL) {
        add_coverage(totals, result->columns);
        totals->partly_blank |= result->columns & ~CUSTOM_COLUMNS &
                                (result->blank_columns[SIDE_A] | result->blank_columns[SIDE_B]);
    }
    if (entry->outcome != OUTCOME_DIFFERENT || result == NULL || result->listed == 0) {
        return;
    }
    totals->broken_first[cause_class(&result->items[result->first_item].cause)]++;
    for (unsigned cause = 0; cause < CAUSE_CLASSES; cause++) {
        totals->songs_broken[cause] += result->items_by_cause[cause] > 0;
        totals->items[cause] += result->items_by_cause[cause];
    }
}

void comparison_merge(struct comparison_totals *into, const struct comparison_totals *from)
{
    for (enum outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
        into->outcomes[outcome] += from->outcomes[outcome];
    }
    into->same_failures += from->same_failures;
    into->compared_songs += from->compared_songs;
    into->partly_blank |= from->partly_blank;
    into->without_pitch += from->without_pitch;
    into->without_volume += from->without_volume;
    for (unsigned column = 0; column < FIRST_CUSTOM_COLUMN; column++) {
        into->songs_by_column[column] += from->songs_by_column[column];
    }
    for (unsigned cause = 0; cause < CAUSE_CLASSES; cause++) {
        into->songs_broken[cause] += from->songs_broken[cause];
        into->broken_first[cause] += from->broken_first[cause];
        into->items[cause] += from->items[cause];
    }
}

/* Those that broke the most songs come first. Returns how many classes broke any. */
static size_t rank_causes(const struct comparison_totals *totals, unsigned ranked[CAUSE_CLASSES])
{
    size_t count = 0;
    for (unsigned cause = 0; cause < CAUSE_CLASSES; cause++) {
        if (totals->songs_broken[cause] == 0) {
            continue;
        }
        size_t place = count++;
        for (; place > 0 && totals->songs_broken[ranked[place - 1]] < totals->songs_broken[cause];
             place--) {
            ranked[place] = ranked[place - 1];
        }
        ranked[place] = cause;
    }
    return count;
}

void write_comparison_entry(struct document *document, const struct comparison_entry *entry,
                            bool is_baseline)
{
    document_begin(document, "module");
    document_name(document, "path", entry->path);
    document_name(document, "member", entry->member);
    if (entry->song > 0) {
        document_count(document, "song", entry->song);
    }
    document_text(document, "result", outcome_name(entry->outcome, is_baseline));
    if (entry->message != NULL) {
        document_raw_text(document, "message", entry->message);
    }
    if (entry->difference != NULL && entry->outcome != OUTCOME_EQUAL) {
        write_difference(document, entry->difference);
    } else if (entry->difference != NULL) {
        write_coverage(document, entry->difference);
    }
    if (entry->reduction != NULL) {
        write_reduced(document, entry->reduction, entry->reduced_path);
    }
    document_end(document);
}

void write_comparison_totals(struct document *document, const struct comparison_totals *totals)
{
    unsigned ranked[CAUSE_CLASSES];
    size_t count = rank_causes(totals, ranked);
    document_begin(document, "summary");
    for (enum outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
        if (can_occur(outcome, totals->is_baseline)) {
            document_count(document, outcome_name(outcome, totals->is_baseline),
                           totals->outcomes[outcome]);
        }
    }
    if (totals->is_baseline) {
        document_count(document, "unchanged-failures", totals->same_failures);
    }
    document_text(
        document, "columns",
        column_list(NULL, columns_compared_in(totals, totals->compared_songs, UINT64_MAX)).text);
    document_begin_list(document, "effects");
    for (size_t i = 0; i < count; i++) {
        document_begin(document, "effect");
        document_text(document, "name", cause_class_name(ranked[i]));
        document_count(document, "modules", totals->songs_broken[ranked[i]]);
        document_count(document, "first", totals->broken_first[ranked[i]]);
        document_count(document, "differences", totals->items[ranked[i]]);
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

static void print_items(const struct terminal *terminal, const struct difference *difference,
                        uint64_t most)
{
    const struct diff_result *result = difference->result;
    uint64_t shown = 0;
    uint64_t room = most - 1; /* beside the first divergence */
    for (size_t i = 0; i < result->listed; i++) {
        bool is_always_shown = i == result->first_item || result->items[i].kind == ITEM_OFFSET;
        if (is_always_shown || room > 0) {
            print_item(terminal, difference, &result->items[i]);
            room -= room > 0 && i != result->first_item;
            shown++;
        }
    }
    if (shown < result->item_count) {
        buffer_printf(terminal->out,
                      "  and %" PRIu64 " more, which --max-items %" PRIu64 " lists\n",
                      result->item_count - shown, result->item_count);
    }
}

void print_comparison_entry(const struct terminal *terminal, const struct comparison_entry *entry,
                            bool is_baseline, uint64_t most_items)
{
    struct buffer *out = terminal->out;
    const struct diff_result *result = entry->difference != NULL ? entry->difference->result : NULL;
    if (entry->outcome == OUTCOME_EQUAL && is_baseline && entry->message == NULL) {
        return;
    }
    begin_colour(terminal, COLOUR_BOLD);
    put_location(out, entry->path, entry->member);
    end_colour(terminal);
    if (entry->song > 1) {
        buffer_printf(out, ", song %u", entry->song);
    }
    buffer_add(out, ": ");
    put_coloured(terminal, entry->outcome == OUTCOME_EQUAL ? COLOUR_GREEN : COLOUR_RED,
                 outcome_name(entry->outcome, is_baseline));
    if (entry->message != NULL) {
        buffer_add(out, ": ");
        text_escape_controls(out, entry->message);
    }
    bool has_items = entry->outcome == OUTCOME_DIFFERENT && result != NULL && result->listed > 0;
    if (has_items) {
        buffer_printf(out, ", %" PRIu64 " difference%s", result->item_count,
                      plural(result->item_count));
    }
    buffer_add_char(out, '\n');
    if (result != NULL) {
        begin_colour(terminal, COLOUR_DIM);
        print_coverage(out, entry->difference, "  ");
        end_colour(terminal);
    }
    if (has_items) {
        print_items(terminal, entry->difference, most_items);
    }
    if (entry->reduction != NULL) {
        print_reduced(terminal, entry->reduction, entry->reduced_path);
    }
}

static void print_unchecked(const struct terminal *terminal, const char *what, uint64_t songs)
{
    if (songs > 0) {
        begin_colour(terminal, COLOUR_YELLOW);
        buffer_printf(terminal->out, "No %s was compared in %" PRIu64 " song%s.", what, songs,
                      plural(songs));
        end_colour(terminal);
        buffer_add_char(terminal->out, '\n');
    }
}

static void print_total_coverage(const struct terminal *terminal,
                                 const struct comparison_totals *totals)
{
    uint64_t songs = totals->compared_songs;
    uint64_t sometimes = columns_compared_in(totals, 1, songs - 1);
    if (totals->same_failures > 0) {
        buffer_printf(terminal->out,
                      "Of the unchanged, %" PRIu64
                      " %s of the player, as recorded: nothing was played there.\n",
                      totals->same_failures,
                      totals->same_failures == 1 ? "is a failure" : "are failures");
    }
    if (songs > 0) {
        buffer_printf(terminal->out, "Compared in every song played: %s\n",
                      column_list(NULL, columns_compared_in(totals, songs, songs)).text);
    }
    if (sometimes != 0) {
        buffer_printf(terminal->out, "Compared in some: %s\n", column_list(NULL, sometimes).text);
    }
    if (totals->partly_blank != 0) {
        buffer_printf(terminal->out, "Not compared where a player left them blank: %s\n",
                      column_list(NULL, totals->partly_blank).text);
    }
    print_unchecked(terminal, "pitch", totals->without_pitch);
    print_unchecked(terminal, "volume", totals->without_volume);
}

void print_comparison_totals(const struct terminal *terminal,
                             const struct comparison_totals *totals)
{
    struct buffer *out = terminal->out;
    unsigned ranked[CAUSE_CLASSES];
    size_t count = rank_causes(totals, ranked);
    for (enum outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
        if (can_occur(outcome, totals->is_baseline)) {
            buffer_printf(out, "%s%" PRIu64 " %s", outcome == 0 ? "\n" : ", ",
                          totals->outcomes[outcome], outcome_name(outcome, totals->is_baseline));
        }
    }
    buffer_add_char(out, '\n');
    print_total_coverage(terminal, totals);
    if (count > 0) {
        put_heading(terminal, "Likely causes, by the modules that they break");
        buffer_printf(out, "  %-32s %8s %8s %12s\n", "effect", "modules", "first", "differences");
    }
    for (size_t i = 0; i < count; i++) {
        buffer_printf(out, "  %-32s %8" PRIu64 " %8" PRIu64 " %12" PRIu64 "\n",
                      cause_class_name(ranked[i]), totals->songs_broken[ranked[i]],
                      totals->broken_first[ranked[i]], totals->items[ranked[i]]);
    }
}

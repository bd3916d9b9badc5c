#include "report/comparison.h"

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

void comparison_add(struct comparison_totals *totals, const struct comparison_entry *entry)
{
    totals->outcomes[entry->outcome]++;
    const struct diff_result *result = entry->difference != NULL ? entry->difference->result : NULL;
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
    for (unsigned cause = 0; cause < CAUSE_CLASSES; cause++) {
        into->songs_broken[cause] += from->songs_broken[cause];
        into->broken_first[cause] += from->broken_first[cause];
        into->items[cause] += from->items[cause];
    }
}

/* Most modules first. Returns how many classes broke any. */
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

void print_comparison_entry(const struct terminal *terminal, const struct comparison_entry *entry,
                            bool is_baseline)
{
    struct buffer *out = terminal->out;
    const struct diff_result *result = entry->difference != NULL ? entry->difference->result : NULL;
    if (entry->outcome == OUTCOME_EQUAL && is_baseline) {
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
    for (size_t i = 0; has_items && i < result->listed; i++) {
        if (i == result->first_item || result->items[i].kind == ITEM_OFFSET) {
            print_item(terminal, entry->difference, &result->items[i]);
        }
    }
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

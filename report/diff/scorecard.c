#include "report/diff/scorecard.h"

#include "report/diff/difference.h"

#include <inttypes.h>

static const char *const grade_names[GRADE_COUNT] = {"passed", "failed", "refused", "unchecked"};

enum grouping {
    ALL_CASES,
    BY_PROFILE,
    BY_EFFECT
};

struct score {
    size_t end; /* of its cases */
    uint64_t grades[GRADE_COUNT];
    uint64_t in_part; /* of the passed */
};

static bool lie_together(const struct scored_case *a, const struct scored_case *b, enum grouping by)
{
    return by == ALL_CASES ||
           (strcmp(a->profile, b->profile) == 0 && strcmp(a->format, b->format) == 0 &&
            (by == BY_PROFILE || strcmp(a->effect, b->effect) == 0));
}

static struct score score_from(const struct scorecard *card, size_t first, enum grouping by)
{
    struct score score = {first};
    for (;
         score.end < card->count && lie_together(&card->cases[first], &card->cases[score.end], by);
         score.end++) {
        const struct scored_case *scored = &card->cases[score.end];
        score.grades[scored->grade]++;
        score.in_part += scored->grade == GRADE_PASSED && scored->result.unchecked != 0;
    }
    return score;
}

static void describe_sighting(struct buffer *out, const struct check *check,
                              const struct sighting *seen)
{
    if (seen->has_ended) {
        buffer_printf(out, "has ended after %" PRIu64 " ticks", seen->place.index);
    } else if (check->kind == CHECK_LENGTH) {
        buffer_printf(out, "plays %" PRId64 " ticks", seen->value);
    } else if (check->kind == CHECK_ROWS) {
        buffer_printf(out, "plays order %" PRId64 " row %" PRId64, seen->place.order,
                      seen->place.row);
    } else if (seen->lacks_line) {
        buffer_add(out, "has no line");
    } else {
        buffer_printf(out, "has %s", value_text(seen->value).text);
    }
}

/* Where the first wrong tick is: as side A has it, unless B has ended by then or A has. */
static struct diff_place place_of(const struct focused_result *result)
{
    const struct sighting *seen = result->seen;
    bool is_in_b = seen[SIDE_A].has_ended ||
                   (result->check.kind == CHECK_LENGTH && seen[SIDE_B].value < seen[SIDE_A].value);
    return seen[is_in_b].place;
}

static void describe_failure(struct buffer *out, const struct scorecard *card,
                             const struct scored_case *scored)
{
    const struct focused_result *result = &scored->result;
    if (scored->grade == GRADE_REFUSED) {
        text_escape_controls(out, scored->refusal.message);
        return;
    }
    buffer_add(out, result->check.kind == CHECK_LENGTH ? "After " : "At ");
    describe_place(out, place_of(result));
    if (result->check.kind == CHECK_COLUMN) {
        buffer_printf(out, ", %s on channel %u", column_name(NULL, result->check.column),
                      result->check.channel);
    }
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        buffer_printf(out, "%s %s ", side == SIDE_A ? ":" : ", but", card->sides[side]);
        describe_sighting(out, &result->check, &result->seen[side]);
    }
    buffer_add_char(out, '.');
}

static bool is_wrong(const struct scored_case *scored)
{
    return scored->grade == GRADE_FAILED || scored->grade == GRADE_REFUSED;
}

static void write_case(struct document *document, const struct scorecard *card,
                       const struct scored_case *scored)
{
    const struct focused_result *result = &scored->result;
    document_begin(document, "case");
    document_name(document, "path", scored->path);
    document_raw_text(document, "profile", scored->profile);
    document_text(document, "format", scored->format);
    document_raw_text(document, "effect", scored->effect);
    document_text(document, "result", grade_names[scored->grade]);
    document_raw_text(document, "sentence", scored->sentence);
    if (result->unchecked != 0 && scored->grade != GRADE_REFUSED) {
        document_text(document, "unchecked-columns", column_list(NULL, result->unchecked).text);
    }
    if (scored->grade == GRADE_FAILED) {
        struct diff_place place = place_of(result);
        document_number(document, "order", place.order);
        document_number(document, "row", place.row);
        document_number(document, "tick", place.tick);
    }
    if (scored->grade == GRADE_FAILED && result->check.kind == CHECK_COLUMN) {
        document_count(document, "channel", result->check.channel);
        document_text(document, "column", column_name(NULL, result->check.column));
    }
    if (is_wrong(scored)) {
        struct buffer message = {0};
        describe_failure(&message, card, scored);
        document_take_text(document, "message", &message);
    }
    document_end(document);
}

static void write_score(struct document *document, const struct score *score)
{
    for (enum grade grade = 0; grade < GRADE_COUNT; grade++) {
        document_count(document, grade_names[grade], score->grades[grade]);
    }
    document_count(document, "passed-in-part", score->in_part);
}

void write_scorecard(struct document *document, const struct scorecard *card)
{
    document_begin_list(document, "cases");
    for (size_t i = 0; i < card->count; i++) {
        write_case(document, card, &card->cases[i]);
    }
    document_end_list(document);
    struct score total = score_from(card, 0, ALL_CASES);
    document_begin(document, "summary");
    write_score(document, &total);
    document_begin_list(document, "profiles");
    for (size_t at = 0; at < card->count;) {
        struct score profile = score_from(card, at, BY_PROFILE);
        document_begin(document, "profile");
        document_raw_text(document, "name", card->cases[at].profile);
        document_text(document, "format", card->cases[at].format);
        write_score(document, &profile);
        document_begin_list(document, "effects");
        while (at < profile.end) {
            struct score effect = score_from(card, at, BY_EFFECT);
            document_begin(document, "effect");
            document_raw_text(document, "name", card->cases[at].effect);
            write_score(document, &effect);
            document_end(document);
            at = effect.end;
        }
        document_end_list(document);
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

static void print_failure(const struct terminal *terminal, const struct scorecard *card,
                          const struct scored_case *scored)
{
    struct buffer *out = terminal->out;
    put_coloured(terminal, COLOUR_RED, grade_names[scored->grade]);
    buffer_printf(out, ": %s, ", scored->profile);
    text_escape_controls(out, scored->effect);
    buffer_add(out, ": ");
    text_escape_controls(out, scored->sentence);
    buffer_add(out, "\n  ");
    describe_failure(out, card, scored);
    buffer_add(out, "\n  ");
    begin_colour(terminal, COLOUR_DIM);
    put_location(out, scored->path, NULL);
    end_colour(terminal);
    buffer_add_char(out, '\n');
}

static void print_score(const struct terminal *terminal, const char *name,
                        const struct score *score)
{
    bool is_right = score->grades[GRADE_FAILED] + score->grades[GRADE_REFUSED] == 0;
    begin_colour(terminal, !is_right                         ? COLOUR_RED
                           : score->grades[GRADE_PASSED] > 0 ? COLOUR_GREEN
                                                             : COLOUR_DIM);
    buffer_printf(terminal->out, "  %-16s", name);
    for (enum grade grade = 0; grade < GRADE_COUNT; grade++) {
        buffer_printf(terminal->out, " %9" PRIu64, score->grades[grade]);
    }
    end_colour(terminal);
    buffer_add_char(terminal->out, '\n');
}

void print_scorecard(const struct terminal *terminal, const struct scorecard *card)
{
    struct buffer *out = terminal->out;
    for (size_t i = 0; i < card->count; i++) {
        if (is_wrong(&card->cases[i])) {
            print_failure(terminal, card, &card->cases[i]);
        }
    }
    for (size_t at = 0; at < card->count;) {
        struct score profile = score_from(card, at, BY_PROFILE);
        begin_colour(terminal, COLOUR_BOLD);
        buffer_printf(out, "\n%s (%s)", card->cases[at].profile, card->cases[at].format);
        end_colour(terminal);
        buffer_printf(out, "\n  %-16s %9s %9s %9s %9s\n", "effect", grade_names[GRADE_PASSED],
                      grade_names[GRADE_FAILED], grade_names[GRADE_REFUSED],
                      grade_names[GRADE_UNCHECKED]);
        while (at < profile.end) {
            struct score effect = score_from(card, at, BY_EFFECT);
            print_score(terminal, card->cases[at].effect, &effect);
            at = effect.end;
        }
        print_score(terminal, "all", &profile);
    }
    struct score total = score_from(card, 0, ALL_CASES);
    for (enum grade grade = 0; grade < GRADE_COUNT; grade++) {
        buffer_printf(out, "%s%" PRIu64 " %s", grade == 0 ? "\n" : ", ", total.grades[grade],
                      grade_names[grade]);
    }
    uint64_t lacking = 0;
    for (size_t i = 0; i < card->count; i++) {
        lacking |= is_wrong(&card->cases[i]) ? 0 : card->cases[i].result.unchecked;
    }
    buffer_add_char(out, '\n');
    if (lacking != 0) {
        buffer_printf(out,
                      "Of the passed, %" PRIu64 " could be checked only in part.\n"
                      "Not compared in some cases: %s\n",
                      total.in_part, column_list(NULL, lacking).text);
    }
}

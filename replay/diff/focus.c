#include "replay/diff/focus.h"

#include "replay/diff/differ.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_VALUES = 1 << 16,
    ROWS_PER_ORDER = 1 << 16
};

static const char *next_word(const char *text)
{
    text += strcspn(text, " ;");
    return text + strspn(text, " ");
}

static uint64_t repeats_of(const char *word)
{
    const char *star = word + strcspn(word, " ;*");
    return *star == '*' ? min_u64(strtoull(star + 1, NULL, 10), MOST_VALUES) : 1;
}

static uint64_t count_values(const struct check *check)
{
    uint64_t count = 0;
    for (const char *word = check->values; *word != '\0' && *word != ';'; word = next_word(word)) {
        count += repeats_of(word);
    }
    return count;
}

static bool parse_check(struct check *check, const char *text)
{
    char name[COLUMN_NAME_SIZE];
    struct column_names names = {0};
    size_t length = strcspn(text, "/@:;");
    snprintf(name, sizeof name, "%.*s", (int)length, text);
    *check = (struct check){strcmp(name, "rows") == 0    ? CHECK_ROWS
                            : strcmp(name, "ticks") == 0 ? CHECK_LENGTH
                                                         : CHECK_COLUMN,
                            column_find(&names, name), 1};
    char *end = NULL;
    for (text += length; *text == '/' || *text == '@'; text = end) {
        uint64_t number = strtoull(text + 1, &end, 10);
        check->channel = *text == '/' ? (uint32_t)min_u64(number, UINT32_MAX) : check->channel;
        check->first_tick = *text == '@' ? number : check->first_tick;
    }
    check->values = *text == ':' ? text + 1 + strspn(text + 1, " ") : "";
    return count_values(check) > 0 && (check->kind != CHECK_COLUMN || check->column < MAX_COLUMNS);
}

bool parse_focus(struct focus *focus, const char *text)
{
    for (focus->count = 0; *(text += strspn(text, "; ")) != '\0'; text += strcspn(text, ";")) {
        if (focus->count == MOST_CHECKS || !parse_check(&focus->checks[focus->count++], text)) {
            return false;
        }
    }
    return focus->count > 0;
}

struct watch {
    struct check check;
    uint64_t wanted, counts[SIDE_COUNT];
    struct sighting *seen[SIDE_COUNT];
};

static struct sighting sight(const struct check *check, const struct trace_source *source,
                             const struct trace_tick *tick, struct diff_place place)
{
    if (check->kind != CHECK_COLUMN) {
        return (struct sighting){place, place.order * ROWS_PER_ORDER + place.row};
    }
    const struct trace_line *line = find_channel(tick, check->channel);
    if (line == NULL && (KEY_COLUMNS & BIT(check->column)) != 0) {
        line = tick->lines;
    }
    return line != NULL ? (struct sighting){place, line->values[check->column],
                                            .is_silent = line_is_silent(line, source->columns)}
                        : (struct sighting){place, 0, .is_silent = true, .lacks_line = true};
}

static void watch_side(struct watch *watches, size_t count, struct trace_source *source,
                       enum side side)
{
    struct trace_tick tick = {0};
    struct diff_place place = {0};
    for (; source->read(source, &tick); place.index++) {
        const int64_t *values = tick.lines->values;
        place.order = (source->columns & BIT(COLUMN_ORDER)) != 0 ? whole(values[COLUMN_ORDER]) : -1;
        place.row = whole(values[COLUMN_ROW]);
        place.tick = whole(values[COLUMN_TICK]);
        for (struct watch *watch = watches; watch < watches + count; watch++) {
            if (watch->check.kind == CHECK_LENGTH) {
                watch->seen[side][0] = (struct sighting){place, (int64_t)(place.index + 1)};
            } else if (watch->counts[side] < watch->wanted &&
                       place.index >= watch->check.first_tick &&
                       (watch->check.kind != CHECK_ROWS || place.tick == 0)) {
                watch->seen[side][watch->counts[side]++] =
                    sight(&watch->check, source, &tick, place);
            }
        }
    }
    for (struct watch *watch = watches; watch < watches + count; watch++) {
        for (uint64_t i = watch->counts[side];
             watch->check.kind != CHECK_LENGTH && i < watch->wanted; i++) {
            watch->seen[side][i] = (struct sighting){place, .has_ended = true};
        }
    }
    trace_tick_free(&tick);
}

enum agreement {
    UNSEEN,
    SAME,
    APART
};

static enum agreement weigh(const struct check *check, const struct sighting *a,
                            const struct sighting *b, const struct diff_options *options)
{
    bool is_of_sound = check->kind == CHECK_COLUMN && check->column > COLUMN_CHANNEL &&
                       check->column <= COLUMN_RIGHT;
    if (a->has_ended || b->has_ended) {
        return a->has_ended == b->has_ended ? UNSEEN : APART;
    }
    if (is_of_sound && a->is_silent && b->is_silent &&
        (options->ignores_silent || a->lacks_line || b->lacks_line)) {
        return check->column == COLUMN_VOLUME || check->column == COLUMN_SAMPLE ? SAME : UNSEEN;
    }
    if (a->value == VALUE_UNKNOWN || b->value == VALUE_UNKNOWN ||
        (!is_of_sound && (a->lacks_line || b->lacks_line))) {
        return UNSEEN;
    }
    bool agree =
        check->kind == CHECK_COLUMN
            ? a->lacks_line == b->lacks_line &&
                  values_are_within(&options->tolerances, check->column, a->value, b->value)
            : a->value == b->value;
    return agree ? SAME : APART;
}

static void judge_watch(const struct watch *watch, const struct diff_options *options,
                        struct focused_result *result)
{
    uint64_t compared = result->compared;
    uint64_t index = 0;
    for (const char *word = watch->check.values; index < watch->wanted; word = next_word(word)) {
        for (uint64_t end = index + repeats_of(word); index < end; index++) {
            const struct sighting *a = &watch->seen[SIDE_A][index];
            const struct sighting *b = &watch->seen[SIDE_B][index];
            enum agreement agreement = *word == '?' ? UNSEEN : weigh(&watch->check, a, b, options);
            result->compared += agreement != UNSEEN;
            if (agreement == APART &&
                (!result->differs || a->place.index < result->seen[SIDE_A].place.index)) {
                result->differs = true;
                result->check = watch->check;
                result->seen[SIDE_A] = *a;
                result->seen[SIDE_B] = *b;
            }
        }
    }
    if (result->compared == compared && watch->check.kind == CHECK_COLUMN) {
        result->unchecked |= BIT(watch->check.column);
    }
}

/* Either column of pitch stands in for the other. Returns the column that both sides need. */
static unsigned suit_columns(struct check *check, uint64_t common)
{
    unsigned other = check->column == COLUMN_PERIOD ? COLUMN_RATE : COLUMN_PERIOD;
    if (check->kind != CHECK_COLUMN) {
        return check->kind == CHECK_ROWS ? COLUMN_ORDER : COLUMN_ROW;
    }
    if ((check->column == COLUMN_PERIOD || check->column == COLUMN_RATE) &&
        (common & BIT(check->column)) == 0 && (common & BIT(other)) != 0) {
        check->column = other;
    }
    return check->column;
}

bool compare_in_focus(const struct focus *focus, struct trace_source *sources[SIDE_COUNT],
                      const struct diff_options *options, struct focused_result *result)
{
    uint64_t common =
        sources[SIDE_A]->columns & sources[SIDE_B]->columns & (options->columns | KEY_COLUMNS);
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct watch watches[MOST_CHECKS];
    size_t count = 0;
    *result = (struct focused_result){0};
    for (size_t i = 0; i < focus->count; i++) {
        struct check check = focus->checks[i];
        uint64_t needed = BIT(suit_columns(&check, common));
        uint64_t wanted = count_values(&check);
        result->unchecked |= needed & ~common;
        if ((needed & common) != 0) {
            watches[count++] = (struct watch){check, wanted,
                                              .seen = {ARENA_NEW(&arena, struct sighting, wanted),
                                                       ARENA_NEW(&arena, struct sighting, wanted)}};
        }
    }
    bool has_memory = arena.state == ARENA_OK;
    for (enum side side = 0; has_memory && side < SIDE_COUNT; side++) {
        watch_side(watches, count, sources[side], side);
    }
    for (size_t i = 0; has_memory && i < count; i++) {
        judge_watch(&watches[i], options, result);
    }
    arena_free(&arena);
    return has_memory;
}

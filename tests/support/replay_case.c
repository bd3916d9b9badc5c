#include "tests/support/replay_case.h"

#include "replay/trace/replay_source.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    TICK_LIMIT = 20000,
    NAME_SIZE = 32
};

void load_sketch(struct loaded *loaded, struct sketch sketch)
{
    struct buffer file = {0};
    sketch = with_default_samples(sketch);
    build_module(&sketch, &file);
    load_bytes(loaded, file, sketch_layout(&sketch));
}

void open_first_song(struct replay *replay, const struct module *module, const char *profile,
                     uint64_t tick_limit)
{
    struct replay_options options = {profile, CLOCK_OF_PROFILE, 1, tick_limit};
    struct failure failure;
    ck_assert_msg(replay_open(replay, module, &options, &failure), "%s", failure.message);
}

/* What a check asks about: the part before its colon. */
struct subject {
    char name[NAME_SIZE];
    unsigned long channel, first_tick;
};

static struct subject parse_subject(const char *text)
{
    struct subject subject = {.channel = 1};
    size_t length = strcspn(text, "/@:");
    ck_assert_uint_lt(length, NAME_SIZE);
    memcpy(subject.name, text, length);
    for (char *end = NULL, mark = *(text += length); mark == '/' || mark == '@';
         mark = *(text = end)) {
        *(mark == '/' ? &subject.channel : &subject.first_tick) = strtoul(text + 1, &end, 10);
    }
    return subject;
}

static void list_values(struct trace_source *source, const struct subject *subject,
                        struct buffer *out)
{
    bool lists_rows = strcmp(subject->name, "rows") == 0;
    unsigned column = column_find(&(struct column_names){0}, subject->name);
    ck_assert_msg(lists_rows || (column < MAX_COLUMNS && (source->columns & BIT(column)) != 0),
                  "no column %s", subject->name);
    struct trace_tick tick = {0};
    for (unsigned long index = 0; source->read(source, &tick); index++) {
        const int64_t *values = tick.lines[min_u64(subject->channel, tick.count) - 1].values;
        if (index >= subject->first_tick && !lists_rows) {
            buffer_printf(out, "%s ", value_text(values[column]).text);
        } else if (index >= subject->first_tick && values[COLUMN_TICK] == 0) {
            buffer_printf(out, "%d.%d ", (int)whole(values[COLUMN_ORDER]),
                          (int)whole(values[COLUMN_ROW]));
        }
    }
    ck_assert_uint_le(subject->channel, tick.count);
    trace_tick_free(&tick);
}

/* Returns whether the subject is a list, of which a check may give only the start. */
static bool observe(const struct replay_case *test, const struct module *module,
                    const struct subject *subject, struct buffer *out)
{
    struct replay_options options = {test->profile, CLOCK_OF_PROFILE, max_u32(test->song, 1),
                                     TICK_LIMIT, false};
    if (test->clock != NULL) {
        options.clock = strcmp(test->clock, "pal") == 0 ? CLOCK_PAL : CLOCK_NTSC;
    }
    struct replay replay;
    struct failure failure;
    ck_assert_msg(replay_open(&replay, module, &options, &failure), "%s: %s", test->name,
                  failure.message);
    struct replay_source source;
    replay_source_open(&source, &replay);
    bool is_list = false;
    if (strcmp(subject->name, "ticks") == 0) {
        unsigned ticks = 0;
        while (replay_step(&replay)) {
            ticks++;
        }
        buffer_printf(out, "%u ", ticks);
    } else if (strcmp(subject->name, "end") == 0 || strcmp(subject->name, "profile") == 0) {
        buffer_printf(out, "%s ",
                      source.source.header[subject->name[0] == 'e' ? HEADER_END : HEADER_PROFILE]);
    } else {
        list_values(&source.source, subject, out);
        is_list = true;
    }
    replay_close(&replay);
    return is_list;
}

/* Returns the rest of what was observed, or NULL if it does not start as expected. */
static const char *match_words(const char *expected, const char *observed)
{
    while (*(expected += strspn(expected, " ")) != '\0' && *expected != ';') {
        size_t length = strcspn(expected, " ;*");
        for (unsigned long times =
                 expected[length] == '*' ? strtoul(expected + length + 1, NULL, 10) : 1;
             times > 0; times--) {
            size_t observed_length = strcspn(observed, " ");
            if (observed_length == 0 ||
                (*expected != '?' &&
                 (observed_length != length || strncmp(expected, observed, length) != 0))) {
                return NULL;
            }
            observed += observed_length + 1;
        }
        expected += strcspn(expected, " ;");
    }
    return observed;
}

void check_replay_case(const struct replay_case *test)
{
    struct loaded loaded;
    load_sketch(&loaded, test->sketch);
    struct buffer side_file = {0};
    if (test->synth != NULL) {
        build_side_file(test->synth, &side_file);
        loaded.module.side_file = buffer_bytes(&side_file);
    }
    ck_assert_msg(strchr(test->expect, ':') != NULL, "%s expects nothing", test->name);
    for (const char *check = test->expect; *(check += strspn(check, "; ")) != '\0';
         check += strcspn(check, ";")) {
        struct subject subject = parse_subject(check);
        struct buffer observed = {0};
        bool is_list = observe(test, &loaded.module, &subject, &observed);
        const char *all = buffer_string(&observed);
        const char *rest = match_words(check + strcspn(check, ":") + 1, all);
        ck_assert_msg(rest != NULL && rest != all && (is_list || *rest == '\0'),
                      "%s: expected \"%.*s\" but got \"%.300s\"", test->name,
                      (int)strcspn(check, ";"), check, all);
        buffer_free(&observed);
    }
    buffer_free(&side_file);
    loaded_free(&loaded);
}

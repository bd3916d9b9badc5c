/* A change planted in any column of a trace is found at exactly its tick and channel. */
#include "replay/diff/diff.h"
#include "replay/trace/reader.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

enum {
    SEEDS = 12
};

static const char *const traces[] = {"effects.mod.trace", "effects.mtm.trace", "effects.669.trace",
                                     "effects.mgt.trace"};

struct opened_trace {
    struct bytes remaining;
    struct stream stream;
    struct trace_reader reader;
};

static struct trace_source *open_trace(struct opened_trace *opened, const struct buffer *text,
                                       struct column_names *names)
{
    opened->remaining = buffer_bytes(text);
    stream_open_memory(&opened->stream, &opened->remaining);
    ck_assert(trace_reader_open(&opened->reader, &opened->stream, names));
    return &opened->reader.source;
}

static void close_trace(struct opened_trace *opened)
{
    ck_assert_str_eq(opened->reader.source.failure.message, "");
    trace_reader_close(&opened->reader);
    stream_close(&opened->stream);
}

static const char *next_line(const char *text)
{
    return strchr(text, '\n') + 1;
}

/* A golden trace, and where its lines are. */
struct table {
    struct buffer text;
    const char *names, *first_line;
    uint64_t ticks, channels;
    struct column_names known;
};

static void read_table(struct table *table, const char *name)
{
    *table = (struct table){.text = read_whole_file(PROJECT_FOLDER "/corpus/traces", name)};
    table->names = strstr(buffer_string(&table->text), "\norder\t") + 1;
    table->first_line = next_line(table->names);
    struct opened_trace opened;
    struct trace_source *source = open_trace(&opened, &table->text, &table->known);
    struct trace_tick tick = {0};
    for (; source->read(source, &tick); table->ticks++) {
        table->channels = tick.count;
    }
    trace_tick_free(&tick);
    close_trace(&opened);
}

static const char *field_at(const char *line, unsigned field)
{
    for (; field > 0; field--) {
        line += strcspn(line, "\t\n") + 1;
    }
    return line;
}

struct change {
    uint64_t tick, channel;
    unsigned field, column;
};

/* Puts a 1 before the value, or in place of a dash. The place of a tick is on all its lines. */
static struct buffer plant(const struct table *table, struct change change)
{
    bool is_place = (BIT(change.column) & KEY_COLUMNS & ~BIT(COLUMN_CHANNEL)) != 0;
    struct buffer text = {0};
    const char *line = table->first_line;
    buffer_append(&text, table->text.data, (size_t)(line - table->text.data));
    for (uint64_t i = 0; *line != '\0'; i++, line = next_line(line)) {
        const char *rest = line;
        if (i / table->channels == change.tick &&
            (is_place || i % table->channels + 1 == change.channel)) {
            rest = field_at(line, change.field);
            buffer_append(&text, line, (size_t)(rest - line));
            buffer_add(&text, "1");
            rest += *rest == '-';
        }
        buffer_append(&text, rest, (size_t)(next_line(line) - rest));
    }
    return text;
}

static void check_change(struct table *table, struct change change)
{
    struct buffer changed = plant(table, change);
    struct opened_trace a;
    struct opened_trace b;
    struct trace_source *sources[] = {open_trace(&a, &table->text, &table->known),
                                      open_trace(&b, &changed, &table->known)};
    struct diff_options options = default_diff_options();
    struct diff_result result;
    ck_assert(diff_traces(sources, &options, &result));
    ck_assert_uint_ge(result.listed, 1);
    const struct diff_item *item = &result.items[result.first_item];
    ck_assert_uint_eq(item->first[SIDE_A].index, change.tick);
    if (change.column == COLUMN_CHANNEL || (BIT(change.column) & KEY_COLUMNS) == 0) {
        ck_assert_uint_eq(item->channel, change.channel);
        ck_assert_uint_eq(item->columns, BIT(change.column));
        ck_assert_uint_eq(result.differing_ticks, 1);
    }
    diff_result_free(&result);
    close_trace(&a);
    close_trace(&b);
    buffer_free(&changed);
}

START_TEST(a_change_is_found_where_it_was_planted)
{
    struct table table;
    read_table(&table, traces[_i / SEEDS]);
    uint64_t random = (uint64_t)_i + 1;
    for (unsigned field = 0; field_at(table.names, field) < table.first_line; field++) {
        char name[COLUMN_NAME_SIZE] = "";
        const char *start = field_at(table.names, field);
        memcpy(name, start, strcspn(start, "\t\n"));
        random = scramble(random);
        check_change(&table,
                     (struct change){random % table.ticks, (random >> 32) % table.channels + 1,
                                     field, column_find(&table.known, name)});
    }
    buffer_free(&table.text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_change_is_found_where_it_was_planted, 0,
                        SEEDS * (int)COUNT_OF(traces));
}

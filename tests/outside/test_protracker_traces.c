/* The registers that pt2-clone wrote for real modules. */
#include "replay/diff/diff.h"
#include "replay/trace/reader.h"
#include "replay/trace/replay_source.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <glob.h>
#include <stdio.h>

enum {
    REFERENCE_COLUMNS = 10
};

static void check_trace(const char *path)
{
    char name[512];
    const char *base = text_base_name(path);
    snprintf(name, sizeof name, "modules/protracker/%.*s",
             (int)(strlen(base) - strlen(".trace.gz")), base);
    struct loaded loaded;
    load_bytes(&loaded, read_whole_file(require_shared_folder(), name), NULL);
    struct replay replay;
    struct failure failure;
    ck_assert(replay_open(&replay, &loaded.module,
                          &(struct replay_options){"protracker", CLOCK_PAL, 1, UINT32_MAX, false},
                          &failure));
    struct replay_source ours;
    replay_source_open(&ours, &replay);

    struct buffer text = read_whole_file(path[0] == '/' ? "" : ".", path);
    struct bytes remaining = buffer_bytes(&text);
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    struct column_names names = {0};
    struct trace_reader theirs;
    ck_assert(trace_reader_open(&theirs, &stream, &names));

    struct diff_options options = default_diff_options();
    struct diff_result result;
    ck_assert(
        diff_traces((struct trace_source *[]){&ours.source, &theirs.source}, &options, &result));
    ck_assert_str_eq(theirs.source.failure.message, "");
    ck_assert_int_eq(__builtin_popcountll(result.columns), REFERENCE_COLUMNS);
    ck_assert_msg(result.item_count == 0, "%s differs at tick %d", base,
                  (int)result.items[0].first[SIDE_A].index);
    ck_assert(result.ticks[SIDE_A] > 0 && result.ticks[SIDE_A] == result.ticks[SIDE_B]);
    diff_result_free(&result);
    trace_reader_close(&theirs);
    stream_close(&stream);
    buffer_free(&text);
    replay_close(&replay);
    loaded_free(&loaded);
}

static void find_traces(glob_t *found)
{
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/traces/protracker/*.trace.gz", require_shared_folder());
    glob(pattern, 0, NULL, found);
}

START_TEST(matches_in_every_column_and_in_length)
{
    glob_t found = {0};
    find_traces(&found);
    check_trace(found.gl_pathv[_i]);
    globfree(&found);
}
END_TEST

void add_tests(TCase *tests)
{
    glob_t found = {0};
    find_traces(&found);
    tcase_add_loop_test(tests, matches_in_every_column_and_in_length, 0, (int)found.gl_pathc);
    globfree(&found);
}

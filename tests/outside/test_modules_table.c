/* Real modules against modules.tsv, an independent reading of them. */
#include "analyzers/examination.h"
#include "replay/replay.h"
#include "tests/support/files.h"
#include "tests/support/rewriting.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

struct row {
    char file[256], format[8], kind[8], channels[8], errors[256], seconds[16];
};

/* Row 0 follows the column names. False past the last. */
static bool read_row(int index, struct row *row)
{
    struct buffer table = read_whole_file(require_shared_folder(), "modules.tsv");
    const char *line = strchr(buffer_string(&table), '\n');
    for (int i = 0; i < index && line != NULL; i++) {
        line = strchr(line + 1, '\n');
    }
    bool exists =
        line != NULL && sscanf(line + 1, "%255[^\t] %7s %7s %7s %255s %15s", row->file, row->format,
                               row->kind, row->channels, row->errors, row->seconds) == 6;
    buffer_free(&table);
    return exists;
}

static struct buffer read_module(const char *file)
{
    char name[512];
    snprintf(name, sizeof name, "modules/%s", file);
    return read_whole_file(require_shared_folder(), name);
}

static void check_row(const struct row *row)
{
    struct buffer file = read_module(row->file);
    struct bytes bytes = buffer_bytes(&file);
    const struct layout *layout = detect_layout((struct probe_input){bytes, bytes.size}).layout;
    ck_assert_msg(layout != NULL, "%s is not recognised", row->file);
    struct examination examination;
    examine_module(&examination, bytes, layout,
                   &(struct examine_options){.limits = default_limits()});
    const struct module *module = &examination.module;
    ck_assert_msg(
        strcmp(module->format->name, row->format) == 0 && strcmp(module->variant, row->kind) == 0 &&
            module->channels == strtoul(row->channels, NULL, 10),
        "%s is read as %s with %u channels", row->file, module->variant, module->channels);
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        bool is_found = info->severity == SEVERITY_ERROR && examination.findings.totals[rule] > 0;
        ck_assert_msg(is_found == (strstr(row->errors, info->id) != NULL), "%s: %s is %s",
                      row->file, info->id, is_found ? "unexpected" : "missing");
    }
    examination_free(&examination);
    buffer_free(&file);
}

START_TEST(each_file_gets_its_format_its_channels_and_exactly_its_errors)
{
    unsigned checked = 0;
    struct row row;
    for (int i = 0; read_row(i, &row); i++) {
        if (strcmp(row.errors, "?") != 0) {
            check_row(&row);
            checked++;
        }
    }
    ck_assert_uint_gt(checked, 0);
}
END_TEST

START_TEST(each_valid_file_is_written_as_it_was)
{
    unsigned checked = 0;
    struct row row;
    for (int i = 0; read_row(i, &row); i++) {
        struct buffer file = read_module(row.file);
        const struct layout *layout =
            detect_layout((struct probe_input){buffer_bytes(&file), file.size}).layout;
        checked += layout != NULL && check_rewriting(buffer_bytes(&file), layout, row.file);
        buffer_free(&file);
    }
    ck_assert_uint_gt(checked, 0);
}
END_TEST

struct pass {
    uint64_t rows, ticks, microseconds;
};

static struct pass play(const char *file)
{
    struct loaded loaded;
    struct replay replay;
    struct failure failure;
    load_bytes(&loaded, read_module(file), NULL);
    ck_assert(replay_open(
        &replay, &loaded.module,
        &(struct replay_options){.clock = CLOCK_PAL, .song = 1, .tick_limit = UINT32_MAX},
        &failure));
    struct pass pass = {.rows = replay.course.rows};
    while (replay_step(&replay)) {
        pass.ticks++;
    }
    pass.microseconds = replay_microseconds(&replay);
    replay_close(&replay);
    loaded_free(&loaded);
    return pass;
}

static bool lasts_as_listed(const struct row *row)
{
    enum {
        TABLE_ROUNDING = 5000
    };
    uint64_t expected = (uint64_t)(strtod(row->seconds, NULL) * 1e6);
    uint64_t found = play(row->file).microseconds;
    bool agrees = distance_u64(found, expected) <= max_u64(expected / 100, TABLE_ROUNDING);
    if (!agrees) {
        fprintf(stderr, "%s lasts %.2f s, not %s\n", row->file, (double)found / 1e6, row->seconds);
    }
    return agrees;
}

static const struct {
    const char *format;
    unsigned percent;
} agreements[] = {{"mod", 99}, {"669", 100}, {"mtm", 100}};

START_TEST(songs_last_within_one_percent_of_what_two_players_agree_on)
{
    unsigned timed = 0;
    unsigned agreeing = 0;
    struct row row;
    for (int i = 0; read_row(i, &row); i++) {
        if (strcmp(row.format, agreements[_i].format) == 0 && strcmp(row.seconds, "-") != 0) {
            timed++;
            agreeing += lasts_as_listed(&row);
        }
    }
    ck_assert_msg(timed > 0 && 100 * agreeing >= agreements[_i].percent * timed,
                  "%u of %u %s files agree", agreeing, timed, agreements[_i].format);
}
END_TEST

START_TEST(the_megatracker_song_has_its_known_length)
{
    struct pass pass = play("mgt/silly_venture.mgt");
    ck_assert_uint_eq(pass.rows, 4544);
    ck_assert_uint_eq(pass.ticks, 12241);
    ck_assert_uint_eq(pass.microseconds, 244820000);
}
END_TEST

static const struct {
    const char *file;
    uint64_t ticks;
} tick_counts[] = {
    {"mtm/FALL2.MTM", 9216},
    {"mtm/HARMNICS.MTM", 3072},
    {"mtm/TEMPO.MTM", 496},
    {"mtm/TEMPO2.MTM", 112},
    {"mtm/absolve.mtm", 10464},
    {"mtm/fall1.mtm", 4608},
    {"mtm/loend_starship_96_.mtm", 8448},
    {"mtm/pattern_jump_mtm_break.mtm", 16},
    {"mtm/something_s_amiss.mtm", 1568},
    {"mtm/tranceducer.mtm", 15744},
    {"mtm/what_is_love-ravemix.mtm", 13056},
    {"669/crystals.669", 3257},
    {"669/remix-1.2.669", 9938},
    {"669/sonic_boom.669", 6912},
};

START_TEST(a_song_has_its_known_ticks)
{
    ck_assert_uint_eq(play(tick_counts[_i].file).ticks, tick_counts[_i].ticks);
}
END_TEST

void add_tests(TCase *tests)
{
    require_shared_folder();
    tcase_add_test(tests, each_file_gets_its_format_its_channels_and_exactly_its_errors);
    ADD_TABLE_TEST(tests, songs_last_within_one_percent_of_what_two_players_agree_on, agreements);
    ADD_TABLE_TEST(tests, a_song_has_its_known_ticks, tick_counts);
    tcase_add_test(tests, each_valid_file_is_written_as_it_was);
    tcase_add_test(tests, the_megatracker_song_has_its_known_length);
}

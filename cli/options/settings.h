/* What the command line asks for. */
#ifndef MODSCOPE_CLI_OPTIONS_SETTINGS_H
#define MODSCOPE_CLI_OPTIONS_SETTINGS_H

#include "core/limits.h"
#include "core/rules.h"
#include "formats/siblings.h"
#include "replay/diff/diff.h"
#include "replay/profiles.h"
#include "replay/render/renderer.h"
#include "report/document.h"

enum option {
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_OUTPUT_FOLDER,
    OPTION_OUTPUT_SOUND,
    OPTION_MODEL,
    OPTION_RATE,
    OPTION_SEPARATION,
    OPTION_ORDERS,
    OPTION_FAIL_ON,
    OPTION_IGNORE,
    OPTION_AS,
    OPTION_HASH,
    OPTION_MARKDOWN,
    OPTION_MEMBER,
    OPTION_DELETED,
    OPTION_OFFSET,
    OPTION_PATTERN,
    OPTION_SHOW,
    OPTION_EXTRACT,
    OPTION_ALL,
    OPTION_FIX,
    OPTION_DONORS,
    OPTION_DRY_RUN,
    OPTION_INDEX,
    OPTION_SAMPLES,
    OPTION_SUMMARY,
    OPTION_PLAYER,
    OPTION_PLAYERS,
    OPTION_DEFINE_PLAYER,
    OPTION_SUITE,
    OPTION_REDUCE,
    OPTION_MAX_RUNS,
    OPTION_PROFILE,
    OPTION_CLOCK,
    OPTION_SONG,
    OPTION_SUBSONGS,
    OPTION_SIDE_FILE,
    OPTION_MODULE,
    OPTION_COLUMNS,
    OPTION_IGNORE_COLUMNS,
    OPTION_CHANNELS,
    OPTION_IGNORE_SILENT,
    OPTION_EXACT,
    OPTION_PITCH_TOLERANCE,
    OPTION_VOLUME_TOLERANCE,
    OPTION_POSITION_TOLERANCE,
    OPTION_TIME_TOLERANCE,
    OPTION_PAN_TOLERANCE,
    OPTION_MAX_ITEMS,
    OPTION_FILES_FROM,
    OPTION_JOBS,
    OPTION_TIMEOUT,
    OPTION_MAX_TICKS,
    OPTION_MAX_FILE_TICKS,
    OPTION_MAX_FINDINGS,
    OPTION_MAX_FLOW_ROWS,
    OPTION_MAX_SIZE,
    OPTION_MAX_HELD,
    OPTION_MAX_RATIO,
    OPTION_MAX_DEPTH,
    OPTION_HELP,
    OPTION_COUNT,
};

_Static_assert(OPTION_COUNT <= 64, "a set of options is one 64-bit word");
#define REPORT_OPTIONS (BIT(OPTION_FORMAT) | BIT(OPTION_OUTPUT))
#define INPUT_OPTIONS                                                                              \
    (BIT(OPTION_MAX_SIZE) | BIT(OPTION_MAX_HELD) | BIT(OPTION_MAX_RATIO) | BIT(OPTION_MAX_DEPTH) | \
     BIT(OPTION_DELETED))
#define BATCH_OPTIONS (BIT(OPTION_FILES_FROM) | BIT(OPTION_JOBS) | INPUT_OPTIONS)
#define CHECK_OPTIONS (BIT(OPTION_IGNORE) | BIT(OPTION_MAX_FINDINGS) | BIT(OPTION_MAX_FLOW_ROWS))
#define REPLAY_OPTIONS                                                                             \
    (BIT(OPTION_DEFINE_PLAYER) | BIT(OPTION_PROFILE) | BIT(OPTION_CLOCK) | BIT(OPTION_SONG) |      \
     BIT(OPTION_TIMEOUT) | BIT(OPTION_MAX_TICKS) | BIT(OPTION_MAX_FILE_TICKS) | BIT(OPTION_AS) |   \
     BIT(OPTION_SUBSONGS) | BIT(OPTION_SIDE_FILE))
#define DIFF_OPTIONS                                                                               \
    (BIT(OPTION_COLUMNS) | BIT(OPTION_IGNORE_COLUMNS) | BIT(OPTION_CHANNELS) |                     \
     BIT(OPTION_IGNORE_SILENT) | BIT(OPTION_EXACT) | BIT(OPTION_PITCH_TOLERANCE) |                 \
     BIT(OPTION_VOLUME_TOLERANCE) | BIT(OPTION_POSITION_TOLERANCE) | BIT(OPTION_TIME_TOLERANCE) |  \
     BIT(OPTION_PAN_TOLERANCE) | BIT(OPTION_MAX_ITEMS))

struct settings {
    struct arena arena;
    uint64_t given; /* a bit for each option */
    const char **operands, **definitions;
    size_t operand_count, definition_count;

    enum report_format format;
    const char *output, *files_from, *as, *member, *extract, *module;
    const char *player, *players, *profile, *columns, *ignored_columns;
    const char *side_file_path;
    const struct sibling *side_file; /* once read; NULL to look beside each module */
    enum severity fail_on;
    enum clock clock;
    enum amiga_model model;
    uint64_t rate, separation, first_order, last_order, max_runs;
    const char *donors, *index, *reduce;
    bool ignored[RULE_COUNT], fixes[RULE_COUNT];
    bool left_out_channels[MAX_TRACE_CHANNELS + 1]; /* by channel, from 1 */
    uint64_t jobs, song, offset, pattern, sections, max_items;
    int64_t cents; /* --pitch-tolerance in fixed point; `tolerances` has the others */
    struct tolerances tolerances;
    struct limits limits;
};

static inline bool is_given(const struct settings *settings, enum option option)
{
    return (settings->given & BIT(option)) != 0;
}

#endif

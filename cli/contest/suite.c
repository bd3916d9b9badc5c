/* compare --suite: finds the installed cases, and plays each with both players. */
#include "cli/contest/contest.h"

#include "cli/io/progress.h"
#include "report/diff/scorecard.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

enum field_of_case {
    FIELD_FILE,
    FIELD_PROFILE,
    FIELD_EFFECT,
    FIELD_AS,
    FIELD_CLOCK,
    FIELD_SONG,
    FIELD_CHECKS,
    FIELD_SENTENCE,
    FIELDS_OF_CASE
};

enum {
    CASE_TICKS = 2500, /* more than any case needs, for a player that never ends */
    POSITION_SLACK = 2
};
#define PITCH_SLACK 0.2 /* in cents, which a rate in whole hertz needs */

struct suite {
    struct contest *contest;
    const struct settings *settings;
    struct arena arena;
    char folder[PATH_MAX];
    struct scorecard card;
};

/* The cases stand beside the program in a build folder, and under share once installed. */
static FILE *open_list(struct suite *suite)
{
    static const char *const places[] = {"conformance", MODSCOPE_SUITE_FROM_PROGRAM};
    FILE *list = NULL;
    for (size_t i = 0; list == NULL && i < COUNT_OF(places); i++) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%s%s", own_folder().text, places[i]);
        if (realpath(path, suite->folder) != NULL) {
            snprintf(path, sizeof path, "%s/cases.tsv", suite->folder);
            list = fopen(path, "re");
        }
    }
    return list;
}

static enum status grade(const struct suite *suite, const struct focus *focus, struct bout *bout,
                         struct scored_case *scored)
{
    const struct comparer *comparer = &suite->contest->comparer;
    if (!compare_in_focus(focus, bout->sources, &comparer->options, &scored->result)) {
        return complain_of_memory();
    }
    scored->grade = scored->result.differs        ? GRADE_FAILED
                    : scored->result.compared > 0 ? GRADE_PASSED
                                                  : GRADE_UNCHECKED;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct failure *failure = &bout->sources[side]->failure;
        if (failure->kind == FAILURE_PLAYER) {
            scored->grade = GRADE_REFUSED;
            failure_set(&scored->refusal, FAILURE_PLAYER, "%s: %s", comparer->sides[side],
                        failure->message);
        } else if (has_failed(failure)) {
            return complain_about(scored->path, NULL, failure->message);
        }
    }
    return scored->grade == GRADE_FAILED || scored->grade == GRADE_REFUSED ? STATUS_FAULTS
                                                                           : STATUS_PASSED;
}

static enum status play_case(const struct suite *suite, char *const *fields,
                             const struct focus *focus, struct scored_case *scored)
{
    struct settings settings = *suite->settings;
    settings.as = fields[FIELD_AS];
    settings.profile = fields[FIELD_PROFILE];
    settings.clock = strcmp(fields[FIELD_CLOCK], clock_name(CLOCK_PAL)) == 0    ? CLOCK_PAL
                     : strcmp(fields[FIELD_CLOCK], clock_name(CLOCK_NTSC)) == 0 ? CLOCK_NTSC
                                                                                : CLOCK_OF_PROFILE;
    settings.limits.song_ticks = CASE_TICKS;
    struct examine_options options = load_options_for(&settings);
    struct selection selection;
    options.expects_side_file = true;
    enum status status = select_module(&selection, scored->path, &settings, &options, false);
    if (status == STATUS_PASSED) {
        struct playback_request request = {
            NULL, &selection.examination.module, scored->path,
            replay_options_for(&settings, (uint32_t)strtoul(fields[FIELD_SONG], NULL, 10)),
            settings.limits.player_seconds};
        struct bout bout;
        struct failure failure;
        scored->format = request.module->format->name;
        status = bout_open(&bout, suite->contest, request, &failure)
                     ? grade(suite, focus, &bout, scored)
                     : complain_about(scored->path, NULL, failure.message);
        bout_close(&bout);
    }
    selection_free(&selection);
    return status;
}

static enum status take_line(struct suite *suite, const char *line)
{
    char *rest = arena_string(&suite->arena, line);
    char *fields[FIELDS_OF_CASE];
    struct focus focus;
    if (rest == NULL) {
        return complain_of_memory();
    }
    for (size_t i = 0; i < FIELDS_OF_CASE; i++) {
        fields[i] = strsep(&rest, "\t\n");
    }
    if (fields[FIELD_SENTENCE] == NULL || !text_is_clean(fields[FIELD_EFFECT]) ||
        !profile_exists(fields[FIELD_PROFILE]) || !parse_focus(&focus, fields[FIELD_CHECKS])) {
        return complain_about(suite->folder, NULL,
                              "its cases.tsv is damaged; install modscope again");
    }
    if (suite->settings->profile != NULL &&
        strcmp(suite->settings->profile, fields[FIELD_PROFILE]) != 0) {
        return STATUS_PASSED;
    }
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", suite->folder, fields[FIELD_FILE]);
    struct scorecard *card = &suite->card;
    struct scored_case scored = {arena_string(&suite->arena, path), fields[FIELD_PROFILE], NULL,
                                 fields[FIELD_EFFECT], fields[FIELD_SENTENCE]};
    card->cases = arena_extend(&suite->arena, card->cases, card->count, sizeof scored);
    if (suite->arena.state != ARENA_OK) {
        return complain_of_memory();
    }
    card->cases[card->count] = scored;
    return play_case(suite, fields, &focus, &card->cases[card->count++]);
}

static enum status play_cases(struct suite *suite)
{
    FILE *list = open_list(suite);
    if (list == NULL) {
        return errno == ENOMEM
                   ? complain_of_memory()
                   : complain("the conformance suite is not installed: there is no %s%s",
                              own_folder().text, MODSCOPE_SUITE_FROM_PROGRAM);
    }
    struct progress progress = progress_start();
    enum status status = STATUS_PASSED;
    char line[BUFSIZ];
    for (bool is_header = true; status != STATUS_TROUBLE && fgets(line, sizeof line, list) != NULL;
         is_header = false) {
        status = is_header ? status : worse(status, take_line(suite, line));
        show_progress(&progress, "%zu cases played", suite->card.count);
    }
    clear_progress(&progress);
    bool is_read = !ferror(list);
    fclose(list);
    return !is_read || (suite->card.count == 0 && status == STATUS_PASSED)
               ? complain_about(suite->folder, NULL, "no case could be read for this profile")
               : status;
}

static bool has_checked_any(const struct scorecard *card)
{
    size_t i = 0;
    while (i < card->count && card->cases[i].grade == GRADE_UNCHECKED) {
        i++;
    }
    return i < card->count;
}

enum status run_suite(struct contest *contest, const struct settings *settings)
{
    struct comparer *comparer = &contest->comparer;
    struct tolerances *tolerances = &comparer->options.tolerances;
    struct reporter reporter;
    if (!is_given(settings, OPTION_EXACT)) {
        tolerances->cents = tolerances->cents > PITCH_SLACK ? tolerances->cents : PITCH_SLACK;
        tolerances->position = POSITION_SLACK * DECIMAL_ONE;
    }
    if (open_comparison(comparer, settings, "scorecard", &reporter) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct suite suite = {contest, settings, arena_with_budget(UINT64_MAX),
                          .card = {{comparer->sides[SIDE_A], comparer->sides[SIDE_B]}}};
    enum status status = play_cases(&suite);
    reporter.is_complete = status != STATUS_TROUBLE;
    reporter.is_abandoned = !reporter.is_complete;
    if (reporter.is_complete && reporter.format == REPORT_TEXT) {
        print_scorecard(&reporter.terminal, &suite.card);
    } else if (reporter.is_complete) {
        write_scorecard(&reporter.document, &suite.card);
    }
    status = worse(status, reporter_close(&reporter));
    if (status == STATUS_PASSED && !has_checked_any(&suite.card)) {
        status = complain("no case could be checked, as the players share none of its columns");
    }
    arena_free(&suite.arena);
    return status;
}

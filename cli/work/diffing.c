#include "cli/work/diffing.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    ITEMS_IN_A_BATCH = 10,
    PLOT_POINTS_IN_A_BATCH = 256
};

static enum status parse_columns(const char *list, struct column_names *names, bool may_add,
                                 uint64_t *columns)
{
    for (*columns = 0; *(list += strspn(list, ", ")) != '\0'; list += strcspn(list, ", ")) {
        char name[COLUMN_NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(list, ", "), list);
        unsigned column = may_add ? column_add(names, name) : column_find(names, name);
        if (column == MAX_COLUMNS) {
            return complain("there is no column \"%s\"; the first line of a trace after its "
                            "comments names them",
                            name);
        }
        *columns |= BIT(column);
    }
    return STATUS_PASSED;
}

enum status apply_diff_settings(struct diff_options *options, const struct settings *settings,
                                struct column_names *names, bool may_add)
{
    struct tolerances *tolerances = &options->tolerances;
    const struct tolerances *asked = &settings->tolerances;
    tolerances->cents = is_given(settings, OPTION_PITCH_TOLERANCE)
                            ? (double)settings->cents / DECIMAL_ONE
                            : tolerances->cents;
    tolerances->volume =
        is_given(settings, OPTION_VOLUME_TOLERANCE) ? asked->volume : tolerances->volume;
    tolerances->position =
        is_given(settings, OPTION_POSITION_TOLERANCE) ? asked->position : tolerances->position;
    tolerances->time = is_given(settings, OPTION_TIME_TOLERANCE) ? asked->time : tolerances->time;
    tolerances->pan = is_given(settings, OPTION_PAN_TOLERANCE) ? asked->pan : tolerances->pan;
    options->ignores_silent |= is_given(settings, OPTION_IGNORE_SILENT);
    options->listed_items =
        is_given(settings, OPTION_MAX_ITEMS) ? settings->max_items : options->listed_items;
    memcpy(options->left_out_channels, settings->left_out_channels,
           sizeof options->left_out_channels);
    uint64_t ignored = 0;
    if ((settings->columns != NULL &&
         parse_columns(settings->columns, names, may_add, &options->columns) != STATUS_PASSED) ||
        (settings->ignored_columns != NULL &&
         parse_columns(settings->ignored_columns, names, may_add, &ignored) != STATUS_PASSED)) {
        return STATUS_TROUBLE;
    }
    options->columns &= ~ignored;
    return STATUS_PASSED;
}

void report_comparison(struct worker *worker, const struct comparison_entry *entry)
{
    const struct comparer *comparer = worker->task->context;
    const struct settings *settings = worker->task->settings;
    comparison_add(worker->state, entry);
    if (entry->outcome == OUTCOME_UNREADABLE && !worker->shows_on_terminal) {
        worker_complain(worker, entry->member, entry->message);
    }
    if (entry->outcome != OUTCOME_EQUAL) {
        worker->status = worse(
            worker->status, entry->outcome == OUTCOME_UNREADABLE ? STATUS_TROUBLE : STATUS_FAULTS);
    }
    if (is_text(&worker->document)) {
        print_comparison_entry(&worker->terminal, entry, comparer->is_baseline,
                               is_given(settings, OPTION_MAX_ITEMS) ? settings->max_items : 1);
    } else {
        write_comparison_entry(&worker->document, entry, comparer->is_baseline);
    }
}

void report_unreadable(struct worker *worker, const char *member, const char *reason)
{
    report_comparison(worker,
                      &(struct comparison_entry){worker->path, member,
                                                 .outcome = OUTCOME_UNREADABLE, .message = reason});
}

bool refuse_if_over_limit(struct worker *worker, const struct song_in_hand *song)
{
    if (song->is_over_limit) {
        report_comparison(worker,
                          &(struct comparison_entry){
                              worker->path, song->item->member, song->number, OUTCOME_UNREADABLE,
                              .message = "the songs before it reach the limit on a file's ticks; "
                                         "raise --max-file-ticks"});
    }
    return song->is_over_limit;
}

struct judging judging_for(const struct worker *worker, const struct column_names *names,
                           const struct module *module, uint32_t song,
                           const struct trace_source *first)
{
    const struct comparer *comparer = worker->task->context;
    struct judging judging = {comparer->options,
                              names,
                              {comparer->labels[SIDE_A], comparer->labels[SIDE_B]},
                              worker->task->settings->columns != NULL,
                              comparer->is_baseline};
    give_module(&judging.options, module, song, first->header[HEADER_PROFILE]);
    return judging;
}

uint64_t compare_song(struct worker *worker, const struct song_in_hand *song,
                      struct trace_source *sources[SIDE_COUNT], const struct column_names *names,
                      struct remarks remarks)
{
    const struct comparer *comparer = worker->task->context;
    struct judging judging =
        judging_for(worker, names, &song->examination->module, song->number, sources[SIDE_A]);
    judging.options.plot_points =
        worker->document.format == REPORT_HTML ? PLOT_POINTS_IN_A_BATCH : 0;

    struct judgement judgement;
    judge_traces(&judging, sources, &judgement);
    struct difference difference = {&judgement.result, &judging.options, names};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        difference.labels[side] = comparer->labels[side];
        difference.sources[side] = sources[side];
        difference.sides[side] = comparer->sides[side];
    }
    struct comparison_entry entry = {worker->path,
                                     song->item->member,
                                     song->number,
                                     judgement.outcome,
                                     judgement.reason[0] != '\0' ? judgement.reason
                                                                 : remarks.difference,
                                     judgement.has_result ? &difference : NULL,
                                     remarks.reduction,
                                     remarks.reduced_path};
    if (judgement.outcome == OUTCOME_EQUAL && remarks.difference != NULL) {
        entry.outcome = OUTCOME_DIFFERENT;
        entry.message = remarks.difference;
    } else if (judgement.outcome == OUTCOME_DIFFERENT && entry.message == NULL) {
        entry.message = remarks.explanation;
    }
    report_comparison(worker, &entry);
    uint64_t ticks = max_u64(judgement.result.ticks[SIDE_A], judgement.result.ticks[SIDE_B]);
    diff_result_free(&judgement.result);
    return ticks;
}

/* By their own names, where those tell them apart and are fit to print. */
static void name_sides(struct comparer *comparer)
{
    const char *const *labels = comparer->labels;
    bool has_names = text_is_clean(labels[SIDE_A]) && text_is_clean(labels[SIDE_B]) &&
                     strcmp(labels[SIDE_A], labels[SIDE_B]) != 0;
    comparer->sides[SIDE_A] = has_names ? labels[SIDE_A] : "the first player";
    comparer->sides[SIDE_B] = has_names ? labels[SIDE_B] : "the second player";
}

static void merge_totals(void *sum, void *state)
{
    comparison_merge(sum, state);
}

enum status open_comparison(struct comparer *comparer, const struct settings *settings,
                            const char *root, struct reporter *reporter)
{
    comparer->options.listed_items = ITEMS_IN_A_BATCH;
    name_sides(comparer);
    if (apply_diff_settings(&comparer->options, settings, &comparer->names, true) !=
            STATUS_PASSED ||
        reporter_open(reporter, settings, root) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    if (reporter->format != REPORT_TEXT) {
        document_name(&reporter->document, "a", comparer->labels[SIDE_A]);
        document_name(&reporter->document, "b", comparer->labels[SIDE_B]);
    }
    return STATUS_PASSED;
}

enum status run_comparison(struct batch_task task,
                           enum status (*finish)(void *context, struct reporter *reporter,
                                                 struct comparison_totals *totals))
{
    struct comparer *comparer = task.context;
    struct reporter reporter;
    if (open_comparison(comparer, task.settings, "comparison", &reporter) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct comparison_totals totals = {.is_baseline = comparer->is_baseline};
    task.state_size = max_u64(task.state_size, sizeof totals);
    task.merge = merge_totals;
    task.sum = &totals;
    enum status status = reporter_run_batch(&reporter, &task, "modules");
    uint64_t entries = 0;
    for (enum outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
        entries += totals.outcomes[outcome];
    }
    if (reporter.format != REPORT_TEXT) {
        document_resume_list(&reporter.document, entries > 0);
    }
    if (finish != NULL && reporter.is_complete) {
        status = worse(status, finish(comparer, &reporter, &totals));
    } else if (entries == 0 && status == STATUS_PASSED) {
        status = complain(
            "the paths hold no module to compare; modscope validate shows what they do hold");
    }
    if (reporter.format == REPORT_TEXT) {
        print_comparison_totals(&reporter.terminal, &totals);
    } else {
        document_end_list(&reporter.document);
        write_comparison_totals(&reporter.document, &totals);
    }
    return worse(status, reporter_close(&reporter));
}

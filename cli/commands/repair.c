/* modscope repair: mended copies of faulty modules, and a log of every byte. */
#include "cli/catalogue/donors.h"
#include "cli/commands/command.h"
#include "cli/work/output_folder.h"
#include "cli/work/reporter.h"
#include "cli/work/selection.h"
#include "report/repair_log.h"

enum {
    LARGEST_UNRECOGNISED = 16 << 20 /* that may be a module with its bytes shifted */
};

struct repairer {
    struct output_folder folder; /* without a path in a dry run */
    struct repair_options options;
};

static enum status status_of(const struct worker *worker, const struct item *item,
                             enum verdict verdict)
{
    if (verdict == VERDICT_UNREADABLE) {
        return STATUS_TROUBLE;
    }
    return verdict == VERDICT_INVALID || (verdict == VERDICT_UNRECOGNISED && is_named(worker, item))
               ? STATUS_FAULTS
               : STATUS_PASSED;
}

static void report(struct worker *worker, const struct item *item, struct examination *examination,
                   struct repair *repair)
{
    const struct repairer *repairer = worker->task->context;
    struct buffer path = {0};
    if (has_failed(&repair->failure)) {
        repair->remark = repair->failure;
        worker_complain(worker, item->member, repair->failure.message);
    } else if (repair->verdict == VERDICT_UNREADABLE && !worker->shows_on_terminal) {
        worker_complain(worker, item->member, examination->failure.message);
    } else if (repair->is_changed && repairer->folder.path != NULL) {
        struct failure failure = save_result(
            worker, &repairer->folder, item->member, "", buffer_bytes(&repair->ledger.bytes),
            examination->is_module ? &examination->module : NULL, &path);
        if (has_failed(&failure)) {
            repair->remark = failure;
            repair->is_changed = false;
            repair->verdict = examination_verdict(examination);
        }
    }
    struct repair_entry entry = {{worker->path, item->member, examination,
                                  .size = examination->size, .likeness = item->likeness},
                                 repair,
                                 path.size > 0 ? buffer_string(&path) : NULL};
    repair_totals_add(worker->state, &entry);
    worker->status = worse(worker->status, status_of(worker, item, repair->verdict));
    if (!is_text(&worker->document)) {
        write_repair_entry(&worker->document, &entry);
    } else if (repair->is_changed || has_failed(&repair->remark) ||
               repair->verdict == VERDICT_UNREADABLE || is_named(worker, item)) {
        print_repair_entry(&worker->terminal, &entry);
    }
    buffer_free(&path);
}

static void repair_item(struct worker *worker, struct item *item)
{
    const struct repairer *repairer = worker->task->context;
    if (is_own_result(&repairer->folder, worker)) {
        return;
    }
    struct buffer unrecognised = {0};
    if (item->detection.layout == NULL && item->opened_as == NULL &&
        item->content.size <= LARGEST_UNRECOGNISED) {
        struct bytes bytes = stream_peek(item->content.stream, item->content.size);
        buffer_append(&unrecognised, bytes.data, bytes.size);
    }
    struct examine_options options = examine_options_for(worker->task->settings);
    struct examination examination;
    struct repair repair;
    options.wants_hash = true;
    examine_item(&examination, item, &options);
    unrecognised.size = has_failed(&examination.failure) ? 0 : unrecognised.size;
    repair_module(
        &repair, examination.is_module ? examination.module.file : buffer_bytes(&unrecognised),
        &examination, examination.is_module ? item->detection.layout : NULL, &repairer->options);
    if (unrecognised.failed) {
        fail_memory(&repair.failure);
    }
    report(worker, item, &examination, &repair);
    repair_free(&repair);
    examination_free(&examination);
    buffer_free(&unrecognised);
}

static void merge_totals(void *sum, void *state)
{
    repair_totals_merge(sum, state);
}

static enum status repair_all(const struct settings *settings, struct repairer *repairer)
{
    struct settings reporting = *settings;
    struct reporter reporter;
    struct repair_totals totals = {0};
    reporting.output = NULL;
    if (reporter_open(&reporter, &reporting, "repair") != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct batch_task task = {
        &reporting,    settings->operands, settings->operand_count, repairer,
        sizeof totals, repair_item,        .merge = merge_totals,   .sum = &totals};
    enum status status = reporter_run_batch(&reporter, &task, "files");
    if (reporter.format == REPORT_TEXT) {
        print_repair_totals(&reporter.terminal, &totals, repairer->folder.path == NULL);
    } else {
        document_end_list(&reporter.document);
        write_repair_totals(&reporter.document, &totals);
    }
    return worse(status, reporter_close(&reporter));
}

static enum status check_fixes(const struct settings *settings)
{
    struct buffer known = {0};
    enum rule refused = RULE_COUNT;
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        refused = settings->fixes[rule] && !has_remedy(rule) ? rule : refused;
        if (has_remedy(rule) && rule_info(rule)->severity != SEVERITY_ERROR) {
            buffer_printf(&known, "%s%s", known.size > 0 ? ", " : "", rule_info(rule)->id);
        }
    }
    enum status status = refused == RULE_COUNT
                             ? STATUS_PASSED
                             : complain("%s has no remedy; --fix takes %s", rule_info(refused)->id,
                                        buffer_string(&known));
    buffer_free(&known);
    return status;
}

static enum status run(const struct settings *settings)
{
    bool is_dry_run = is_given(settings, OPTION_DRY_RUN);
    if (settings->output == NULL && !is_dry_run) {
        return complain("repair needs -o DIR for the mended copies, or --dry-run");
    }
    struct donors donors = {0};
    struct repairer repairer = {.options = {settings->limits, settings->fixes,
                                            settings->donors != NULL ? find_donor : NULL, &donors}};
    enum status status = check_fixes(settings);
    if (status == STATUS_PASSED && settings->donors != NULL) {
        status = donors_open(&donors, settings->donors, &settings->limits);
    }
    if (status == STATUS_PASSED && !is_dry_run) {
        status = output_folder_open(&repairer.folder, settings->output);
    }
    status = status == STATUS_PASSED ? repair_all(settings, &repairer) : status;
    output_folder_close(&repairer.folder);
    donors_close(&donors);
    return status;
}

const struct command repair_command = {
    "repair",
    "Write mended copies of faulty modules, with a log of every byte",
    "  modscope repair -o DIR [OPTION]... PATH...\n",
    "Mends each error that has a defensible remedy, and writes the result below DIR if it is then\n"
    "valid. No input is touched and nothing is overwritten. The log goes to standard output. Exit\n"
    "status 1 means that an error is left.\n",
    "  modscope repair --dry-run collection/\n"
    "  modscope repair -o mended/ --fix trailing-data,order-tail-junk collection/ > log.xml\n"
    "  modscope repair -o mended/ --donors archive.db cut.mod\n",
    BIT(OPTION_FORMAT) | BIT(OPTION_OUTPUT_FOLDER) | BATCH_OPTIONS | BIT(OPTION_FIX) |
        BIT(OPTION_DONORS) | BIT(OPTION_DRY_RUN) | BIT(OPTION_AS) | BIT(OPTION_SIDE_FILE),
    1,
    SIZE_MAX,
    run,
};

#include "cli/work/file_report.h"

static enum status status_of(const struct examination *examination, enum severity fail_on)
{
    enum verdict verdict = examination_verdict(examination);
    if (verdict == VERDICT_UNREADABLE) {
        return STATUS_TROUBLE;
    }
    bool fails = verdict == VERDICT_INVALID ||
                 (verdict == VERDICT_VALID && fail_on == SEVERITY_WARNING &&
                  findings_of_severity(&examination->findings, SEVERITY_WARNING) > 0);
    return fails ? STATUS_FAULTS : STATUS_PASSED;
}

void report_file(struct worker *worker, const struct file_entry *entry,
                 void (*details)(struct worker *, const struct file_entry *))
{
    const struct examination *examination = entry->examination;
    totals_add(worker->state, examination);
    worker->status = worse(worker->status, status_of(examination, worker->task->settings->fail_on));
    if (examination_verdict(examination) == VERDICT_UNREADABLE && !worker->shows_on_terminal) {
        worker_complain(worker, entry->member, examination->refusal.message);
    }
    if (is_text(&worker->document)) {
        print_file_heading(&worker->terminal, entry);
        print_findings(&worker->terminal, &examination->findings);
        return;
    }
    document_begin(&worker->document, "file");
    write_file_entry(&worker->document, entry);
    if (details != NULL) {
        details(worker, entry);
    }
    document_end(&worker->document);
}

static void merge_totals(void *sum, void *state)
{
    totals_merge(sum, state);
}

enum status run_file_report(struct batch_task task, const char *noun)
{
    const struct settings *settings = task.settings;
    struct reporter reporter;
    enum status status = reporter_open(&reporter, settings, "report");
    if (status != STATUS_PASSED) {
        return status;
    }
    struct totals totals = {0};
    task.operands = settings->operands;
    task.operand_count = settings->operand_count;
    task.state_size = sizeof totals;
    task.merge = merge_totals;
    task.sum = &totals;
    status = reporter_run_batch(&reporter, &task, "files");
    if (reporter.format == REPORT_TEXT) {
        print_totals(&reporter.terminal, &totals, settings->ignored, noun);
    } else {
        document_end_list(&reporter.document);
        write_ignored_rules(&reporter.document, settings->ignored);
        write_totals(&reporter.document, &totals);
    }
    return worse(status, reporter_close(&reporter));
}

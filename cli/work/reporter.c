#include "cli/work/reporter.h"

enum status reporter_open(struct reporter *reporter, const struct settings *settings,
                          const char *root)
{
    *reporter = (struct reporter){.is_complete = true};
    enum status status = output_open_for(&reporter->output, settings);
    if (status != STATUS_PASSED) {
        return status;
    }
    reporter->format = report_format_for(settings, &reporter->output);
    reporter->terminal = (struct terminal){&reporter->text, wants_colour(&reporter->output)};
    if (reporter->format != REPORT_TEXT) {
        document_open(&reporter->document, reporter->format, &reporter->text, root);
    }
    return STATUS_PASSED;
}

enum status reporter_run_batch(struct reporter *reporter, const struct batch_task *task,
                               const char *list)
{
    if (reporter->format != REPORT_TEXT) {
        document_begin_shared_list(&reporter->document, list);
    }
    output_take(&reporter->output, &reporter->text);
    return run_batch(task, &reporter->output, reporter->format, &reporter->is_complete);
}

enum status reporter_close(struct reporter *reporter)
{
    if (reporter->format != REPORT_TEXT) {
        document_close(&reporter->document);
    }
    if (!reporter->is_abandoned) {
        output_take(&reporter->output, &reporter->text);
    }
    buffer_free(&reporter->text);
    return output_close(&reporter->output, reporter->is_complete && !reporter->is_abandoned);
}

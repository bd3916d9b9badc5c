/* A report on its way to the output, in the form that was asked for. */
#ifndef MODSCOPE_CLI_WORK_REPORTER_H
#define MODSCOPE_CLI_WORK_REPORTER_H

#include "cli/work/batch.h"

/* It must not be moved. */
struct reporter {
    struct output output;
    enum report_format format;
    struct buffer text;
    struct document document; /* unless the format is text */
    struct terminal terminal;
    bool is_complete;
    bool is_abandoned; /* nothing more of it is to be written */
};

/* After any status but STATUS_PASSED, there is nothing to close. */
enum status reporter_open(struct reporter *reporter, const struct settings *settings,
                          const char *root);

/* Runs a batch whose workers write the items of a list, which stays open. */
enum status reporter_run_batch(struct reporter *reporter, const struct batch_task *task,
                               const char *list);

enum status reporter_close(struct reporter *reporter);

static inline bool is_text(const struct document *document)
{
    return document->format == REPORT_TEXT;
}

#endif

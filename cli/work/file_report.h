/* What validate and carve share: an entry for each module, and totals. A worker's state is its
 * struct totals. */
#ifndef MODSCOPE_CLI_WORK_FILE_REPORT_H
#define MODSCOPE_CLI_WORK_FILE_REPORT_H

#include "cli/work/reporter.h"
#include "report/validation.h"

/* `details` may add to the entry of a structured report; or it is NULL. */
void report_file(struct worker *worker, const struct file_entry *entry,
                 void (*details)(struct worker *, const struct file_entry *));

/* Sets the task's state and merging, and writes the whole report. `noun` counts entries in text. */
enum status run_file_report(struct batch_task task, const char *noun);

#endif

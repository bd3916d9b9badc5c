/* Saving what carve finds. */
#ifndef MODSCOPE_CLI_WORK_EXTRACTION_H
#define MODSCOPE_CLI_WORK_EXTRACTION_H

#include "cli/work/file_report.h"

#include <pthread.h>

struct extraction_folder {
    int descriptor;
    pthread_mutex_t lock;
};

/* Writes the entry's module, whose hash must be known. Leaves `path` empty if it complains. */
void extract(struct worker *worker, struct extraction_folder *folder,
             const struct file_entry *entry, struct buffer *path);

#endif

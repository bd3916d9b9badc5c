/* The report of inspect on a disk image. */
#ifndef MODSCOPE_REPORT_INSPECT_DISK_H
#define MODSCOPE_REPORT_INSPECT_DISK_H

#include "formats/disks/disk.h"
#include "report/document.h"
#include "report/terminal.h"

void write_disk(struct document *document, const struct disk *disk, const char *path,
                const char *member);
void print_disk(const struct terminal *terminal, const struct disk *disk, const char *path,
                const char *member);

#endif

/* What inspect shows of a disk image: the volume, its files and blocks, and then its modules. */
#ifndef MODSCOPE_CLI_WORK_DISK_VIEW_H
#define MODSCOPE_CLI_WORK_DISK_VIEW_H

#include "cli/io/complaint.h"
#include "cli/options/settings.h"

/* False, with nothing said, unless the path, or the member that --member names, is a disk. */
bool inspect_disk(const char *path, const struct settings *settings, enum status *status);

#endif

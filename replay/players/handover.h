/* The paths by which another program gets a module and its side file. What has no path of its own
 * is handed over as a file in memory, so that it never touches the disk. */
#ifndef MODSCOPE_REPLAY_PLAYERS_HANDOVER_H
#define MODSCOPE_REPLAY_PLAYERS_HANDOVER_H

#include "core/buffer.h"
#include "core/failure.h"
#include "formats/model/module.h"

/* All zero is one that holds nothing. */
struct handover {
    const char *path, *side_path; /* the second is empty without a side file */
    struct buffer own_path, own_side_path, folder;
    int memory_files[2];
    size_t memory_file_count;
};

/* `path` holds exactly the module, or is NULL. Close the handover either way. */
bool handover_open(struct handover *handover, const struct module *module, const char *path,
                   struct failure *failure);
void handover_close(struct handover *handover);

/* Our own paths differ from run to run, and our output must not. */
void hide_own_path(const struct handover *handover, char *text);

#endif

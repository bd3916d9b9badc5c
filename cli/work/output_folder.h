/* The folder into which a batch writes a new file for an input, under that input's name. */
#ifndef MODSCOPE_CLI_WORK_OUTPUT_FOLDER_H
#define MODSCOPE_CLI_WORK_OUTPUT_FOLDER_H

#include "cli/work/batch.h"
#include "formats/model/module.h"

struct output_folder {
    const char *path;
    int descriptor;
    struct stat status;
};

/* Makes it if need be. Complains unless it passes. */
enum status output_folder_open(struct output_folder *folder, const char *path);
void output_folder_close(struct output_folder *folder);

/* Whether the search of a folder has led into this one, whose files are no inputs. */
bool is_own_result(const struct output_folder *folder, const struct worker *worker);

/* Writes below the folder, under the input's path below the folder that was named, and then the
 * member's. `source` gives the side file to put beside it. A file that is there already is left,
 * and must hold the same. On a failure it complains, and leaves `path` empty. */
struct failure save_result(struct worker *worker, const struct output_folder *folder,
                           const char *member, const char *suffix, struct bytes bytes,
                           const struct module *source, struct buffer *path);

#endif

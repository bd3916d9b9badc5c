/* The one module that a single-file command works on. */
#ifndef MODSCOPE_CLI_WORK_SELECTION_H
#define MODSCOPE_CLI_WORK_SELECTION_H

#include "cli/work/examining.h"

/* It must not be moved. */
struct selection {
    const char *path;
    const char *member; /* or NULL */
    bool is_on_disk;    /* the path holds exactly the module */
    struct buffer bytes, member_name, likeness;
    struct examination examination;
};

/* Complains unless it passes. With `takes_anything`, a lone file that is no module passes too.
 * Free the selection either way. */
enum status select_module(struct selection *selection, const char *path,
                          const struct settings *settings, const struct examine_options *options,
                          bool takes_anything);

/* Takes the module with this hash, if the path holds one. It says nothing. */
bool select_by_hash(struct selection *selection, const char *path, const char *sha256,
                    const struct settings *settings, bool *lacks_memory);

void selection_free(struct selection *selection);

/* Why an examination holds no module, as the rest of a complaint. */
struct failure explain_no_module(const struct examination *examination);

#endif

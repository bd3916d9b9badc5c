/* A list of paths, as find, an editor or a spreadsheet saves it. */
#ifndef MODSCOPE_CLI_IO_PATH_LIST_H
#define MODSCOPE_CLI_IO_PATH_LIST_H

#include "core/io/lines.h"

/* It must not be moved. */
struct path_list {
    const char *name;
    struct lines lines;
    bool has_given_path;
};

struct path_search {
    struct buffer *path; /* gets the result */
    bool (*exists)(void *context, const char *path);
    void *context;
};

/* Close it either way. */
bool path_list_open(struct path_list *list, const char *name, struct stream *stream,
                    struct failure *failure);
void path_list_close(struct path_list *list);

/* False at the end, and on a failure. */
bool path_list_next(struct path_list *list, const struct path_search *search,
                    struct failure *failure);

#endif

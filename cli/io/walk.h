/* The paths that a command line names, folders searched in the order of their names. */
#ifndef MODSCOPE_CLI_IO_WALK_H
#define MODSCOPE_CLI_IO_WALK_H

#include "cli/io/input.h"
#include "cli/io/path_list.h"
#include "cli/options/settings.h"

enum origin {
    ORIGIN_COMMAND_LINE,
    ORIGIN_LIST,
    ORIGIN_FOLDER
};

struct found_path {
    struct buffer path;
    size_t root_length; /* of the folder that was named, with its slash */
    enum origin origin;
    struct failure failure; /* set if it is a folder that cannot be searched */
};

struct walk {
    const char *const *operands;
    size_t operands_left;
    struct folder *folder; /* the innermost one being searched */
    struct buffer path;
    size_t root_length;
    bool has_list;
    bool is_plain_file; /* the path that the list last gave */
    struct input_file list_file;
    struct path_list list;
    struct failure failure; /* of the walk itself, which ends it */
};

/* It must not be moved. */
void walk_open(struct walk *walk, const char *const *operands, size_t operand_count,
               const char *list);
void walk_close(struct walk *walk);
bool walk_next(struct walk *walk, struct found_path *found);

#endif

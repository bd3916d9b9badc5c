/* Files made inside one folder, under safe names, without overwriting anything. */
#ifndef MODSCOPE_CLI_IO_NEW_FILES_H
#define MODSCOPE_CLI_IO_NEW_FILES_H

#include "core/buffer.h"
#include "core/failure.h"

/* Makes the folder and its parents if need be. Returns a descriptor, or -1. */
int open_folder(const char *path, struct failure *failure);

/* Appends letters, digits and "-_." from the text, with "_" for anything else, to a fair length. */
void add_safe_name(struct buffer *name, const char *text);

/* Whether a regular file of that name has exactly these bytes. */
bool file_holds(int folder, const char *name, struct bytes bytes);

/* Returns 0, or an errno value; EEXIST if the name is taken, even by a dangling link. */
int write_new_file(int folder, const char *name, struct bytes bytes);

#endif

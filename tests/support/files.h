/* Files for tests: our own corpus, and outside material if MODSCOPE_SHARED names its folder. */
#ifndef MODSCOPE_TESTS_SUPPORT_FILES_H
#define MODSCOPE_TESTS_SUPPORT_FILES_H

#include "core/buffer.h"
#include "core/finding_list.h"
#include "formats/load.h"

/* Ends the program with the status that CTest shows as skipped, if there is no such folder. */
const char *require_shared_folder(void);

/* Fails the test if the file cannot be read. */
struct buffer read_whole_file(const char *folder, const char *name);

/* Removes a file, or a folder with all in it, if it is there. */
void remove_tree(const char *folder, const char *name);

/* It points into itself, so it must not be moved. */
struct loaded {
    struct buffer file;
    struct arena arena;
    struct findings findings;
    struct module module;
};

/* Takes over the bytes. `as` may be NULL. Fails the test if they are no module. */
void load_bytes(struct loaded *loaded, struct buffer file, const char *as);
void loaded_free(struct loaded *loaded);

#endif

/* The file that lies beside an item, in its folder or container, under its name and an ending. */
#ifndef MODSCOPE_FORMATS_SIBLINGS_H
#define MODSCOPE_FORMATS_SIBLINGS_H

#include "formats/unpack.h"

/* It lasts as long as the walk of its input. */
struct sibling {
    const char *name; /* its path, or its name as a member; NULL if there is none */
    struct bytes bytes;
    struct failure failure; /* it is there, or may be, but could not be read */
};

/* `endings` ends with NULL, and must be the same for every item of an input. Letter case does not
 * matter, and either file may be compressed. */
struct sibling find_sibling(const struct item *item, const char *const *endings);

/* Reads the file with this path as a sibling. It lives in the arena. */
struct sibling read_sibling(const char *path, const struct limits *limits, struct arena *arena);

#endif

/* The list of layouts, and what file names say of them. */
#ifndef MODSCOPE_FORMATS_LAYOUTS_H
#define MODSCOPE_FORMATS_LAYOUTS_H

#include "formats/model/layout.h"

enum {
    MOST_LAYOUTS = 16
};

/* NULL past the last. Of equal scores, the first wins. */
const struct layout *layout_at(size_t index);

/* The place of its first layout. */
size_t format_index(const struct format *format);

/* The first layout of the format that a file's name claims, or NULL. */
const struct layout *layout_claimed_by_name(const char *path);

#endif

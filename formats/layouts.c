#include "formats/layouts.h"

#include "formats/669/669.h"
#include "formats/mgt/mgt.h"
#include "formats/mod/mod.h"
#include "formats/model/side_file.h"
#include "formats/mtm/mtm.h"

#include <strings.h>

static const struct layout *const layouts[] = {
    &mod31_layout, &flt8_layout,  &composer669_layout, &mtm_layout,
    &mgt_layout,   &mod15_layout, &mgs_layout,
};

_Static_assert(COUNT_OF(layouts) <= MOST_LAYOUTS, "totals are kept by layout");

const struct layout *layout_at(size_t index)
{
    return index < COUNT_OF(layouts) ? layouts[index] : NULL;
}

size_t format_index(const struct format *format)
{
    size_t index = 0;
    while (layouts[index]->format != format) {
        index++;
    }
    return index;
}

static bool is_claimed(const struct format *format, const char *name)
{
    /* A side file is named after its module. */
    for (size_t i = 0; format->side_file != NULL && format->side_file->endings[i] != NULL; i++) {
        if (text_ends_with(name, format->side_file->endings[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < MOST_ENDINGS; i++) {
        const char *prefix = format->prefixes[i];
        if ((format->endings[i] != NULL && text_ends_with(name, format->endings[i])) ||
            (prefix != NULL && strncasecmp(name, prefix, strlen(prefix)) == 0)) {
            return true;
        }
    }
    return false;
}

const struct layout *layout_claimed_by_name(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (is_claimed(layouts[i]->format, text_base_name(path))) {
            return layouts[i];
        }
    }
    return NULL;
}

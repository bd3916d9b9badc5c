/* Startrekker's eight channels: each pattern is a pair of four-channel blocks. */
#include "formats/mod/reading.h"

static unsigned probe(struct probe_input input)
{
    return mod_score_tagged(input, true);
}

static void load(struct loader *loader)
{
    struct mod_shape shape = mod_tagged_shape(loader->module->file);
    if (!has_trait(shape.tag, TRAIT_PAIRED)) {
        shape = (struct mod_shape){31, 8, &mod_tag_damaged_paired};
    }
    mod_load(loader, shape);
}

const struct layout flt8_layout = {
    "flt8",
    &mod_format,
    CHARSET_AMIGA,
    probe,
    load,
    mod_interpret,
    .carving = {.measures_by_content = true},
};

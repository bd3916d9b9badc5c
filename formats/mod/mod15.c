/* Soundtracker: 15 samples and no tag. */
#include "formats/mod/reading.h"

static const struct mod_shape shape = {15, 4, &mod_tag_absent};

static unsigned probe(struct probe_input input)
{
    /* Offset 1080 is a cell here, and a tag would be an impossible one. */
    const struct mod_tag *tag = mod_tagged_shape(input.head).tag;
    return tag == NULL ? mod_score_untagged(input, shape) : SCORE_NONE;
}

static void load(struct loader *loader)
{
    mod_load(loader, shape);
}

static bool proves_untagged(struct bytes head, uint32_t *doubts)
{
    return mod_proves_untagged(head, shape, doubts);
}

const struct layout mod15_layout = {
    "mod15",
    &mod_format,
    CHARSET_AMIGA,
    probe,
    load,
    mod_interpret,
    .carving = {.proves_untagged = proves_untagged, .measures_by_content = true},
};

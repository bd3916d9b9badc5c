/* Whether a module really starts here. Among billions of offsets, far more is asked than of a
 * file that stands alone. */
#ifndef MODSCOPE_ANALYZERS_CARVE_PROOF_H
#define MODSCOPE_ANALYZERS_CARVE_PROOF_H

#include "formats/load.h"

struct proof {
    const struct layout *layout; /* NULL if no module starts here */
    bool is_signed;              /* by a tag or signature, which fixes where it starts */
    uint32_t doubts;             /* ranks unsigned readings of nearly the same bytes */
};

/* The work is bounded whatever the bytes claim. */
struct proof prove_module(struct bytes head, struct arena *arena);

#endif

/* Whether a module really starts here. Among billions of offsets, far more is asked than of a
 * file that stands alone. */
#ifndef MODSCOPE_ANALYZERS_CARVE_PROOF_H
#define MODSCOPE_ANALYZERS_CARVE_PROOF_H

#include "formats/load.h"

/* The layout is NULL if not. The work is bounded whatever the bytes claim. */
struct detection prove_module(struct bytes head, struct arena *arena);

#endif

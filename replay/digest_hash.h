/* XXH3 of a stream, at the widest that the processor has. Private to replay/. */
#ifndef MODSCOPE_REPLAY_DIGEST_HASH_H
#define MODSCOPE_REPLAY_DIGEST_HASH_H

#include "core/bytes.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

static inline void hash_more(XXH3_state_t *state, struct bytes bytes)
{
    XXH3_64bits_update(state, bytes.data, bytes.size);
}

void hash_more_avx2(XXH3_state_t *state, struct bytes bytes);

#endif

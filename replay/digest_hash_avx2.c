/* The same hash, which xxHash makes twice as wide when it is compiled for AVX2. */
#include "replay/digest_hash.h"

void hash_more_avx2(XXH3_state_t *state, struct bytes bytes)
{
    hash_more(state, bytes);
}

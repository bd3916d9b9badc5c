/* SHA-256 as text, from Nettle. */
#ifndef MODSCOPE_CORE_SHA256_H
#define MODSCOPE_CORE_SHA256_H

#include "core/bytes.h"

#include <nettle/sha2.h>

struct sha256_text {
    char text[2 * SHA256_DIGEST_SIZE + 1];
};

struct sha256_text sha256_of(struct bytes bytes);
struct sha256_text sha256_finish(struct sha256_ctx *context);

#endif

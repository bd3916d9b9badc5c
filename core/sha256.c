#include "core/sha256.h"

#include <nettle/base16.h>

struct sha256_text sha256_finish(struct sha256_ctx *context)
{
    uint8_t digest[SHA256_DIGEST_SIZE];
    struct sha256_text result = {{0}};
    sha256_digest(context, sizeof digest, digest);
    base16_encode_update(result.text, sizeof digest, digest);
    return result;
}

struct sha256_text sha256_of(struct bytes bytes)
{
    struct sha256_ctx context;
    sha256_init(&context);
    if (bytes.size > 0) {
        sha256_update(&context, bytes.size, bytes.data);
    }
    return sha256_finish(&context);
}

/* libsndfile, loaded on demand. Private to cli/io/. */
#ifndef MODSCOPE_CLI_IO_ENCODER_H
#define MODSCOPE_CLI_IO_ENCODER_H

#include "core/failure.h"

enum encoding {
    ENCODING_WAV,
    ENCODING_LONG_WAV, /* RF64, for more than 4 GiB */
    ENCODING_FLAC
};

struct encoder;

bool has_encoder(void);

/* The descriptor must be of an empty file, and stays open. NULL on failure. */
struct encoder *encoder_open(int descriptor, enum encoding encoding, uint32_t rate,
                             struct failure *failure);

/* These return 0, or an errno value. */
int encoder_write(struct encoder *encoder, const int16_t *samples, size_t frames);
int encoder_close(struct encoder *encoder);

#endif

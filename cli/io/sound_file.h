/* Writes 16-bit stereo as WAV or FLAC: a file through libsndfile, and WAV in a pipe by itself. */
#ifndef MODSCOPE_CLI_IO_SOUND_FILE_H
#define MODSCOPE_CLI_IO_SOUND_FILE_H

#include "cli/io/output.h"

struct sound_file {
    struct output output;
    struct encoder *encoder; /* NULL if the bytes are written as they are */
    struct buffer bytes;
};

bool can_write_flac(void);

/* Opens -o. These complain by themselves. */
enum status sound_file_open(struct sound_file *file, const struct settings *settings, uint32_t rate,
                            uint64_t frames);
enum status sound_file_close(struct sound_file *file);

/* False once anything has failed. */
bool sound_file_write(struct sound_file *file, const int16_t *samples, size_t frames);

#endif

#include "cli/io/sound_file.h"

#include "cli/io/encoder.h"
#include "cli/io/replaceable.h"
#include "formats/model/edition.h"

enum {
    FRAME_BYTES = 4,
    HEADER_REST = 36, /* of a WAV header, after its first size */
    FORMAT_SIZE = 16,
    FLAC_RATE_STEP = 10 /* FLAC stores a rate above 65535 Hz in tens */
};

/* Readers take the highest size to mean "to the end of the stream". */
static void put_wav_header(struct buffer *out, uint32_t rate, uint64_t frames)
{
    buffer_add(out, "RIFF");
    put_number(out, 4, ORDER_LITTLE_ENDIAN,
               min_u64(frames * FRAME_BYTES + HEADER_REST, UINT32_MAX));
    buffer_add(out, "WAVEfmt ");
    put_number(out, 4, ORDER_LITTLE_ENDIAN, FORMAT_SIZE);
    put_number(out, 2, ORDER_LITTLE_ENDIAN, 1); /* PCM */
    put_number(out, 2, ORDER_LITTLE_ENDIAN, 2); /* channels */
    put_number(out, 4, ORDER_LITTLE_ENDIAN, rate);
    put_number(out, 4, ORDER_LITTLE_ENDIAN, (uint64_t)rate * FRAME_BYTES);
    put_number(out, 2, ORDER_LITTLE_ENDIAN, FRAME_BYTES);
    put_number(out, 2, ORDER_LITTLE_ENDIAN, 16); /* bits */
    buffer_add(out, "data");
    put_number(out, 4, ORDER_LITTLE_ENDIAN, min_u64(frames * FRAME_BYTES, UINT32_MAX));
}

/* A name without an ending, such as a pipe's, gets WAV. */
static bool choose_encoding(const char *path, uint64_t frames, enum encoding *encoding,
                            struct failure *failure)
{
    const char *name = path == NULL ? "" : strrchr(path, '/') != NULL ? strrchr(path, '/') : path;
    *encoding = text_ends_with(name, ".flac")                     ? ENCODING_FLAC
                : frames * FRAME_BYTES + HEADER_REST > UINT32_MAX ? ENCODING_LONG_WAV
                                                                  : ENCODING_WAV;
    return *encoding == ENCODING_FLAC || text_ends_with(name, ".wav") ||
           strchr(name, '.') == NULL ||
           fail_invalid(failure, "render writes .wav and .flac; for another format, pipe the WAV "
                                 "into its encoder");
}

static bool takes_rate(enum encoding encoding, uint32_t rate, struct failure *failure)
{
    return encoding != ENCODING_FLAC || rate <= UINT16_MAX || rate % FLAC_RATE_STEP == 0 ||
           fail_invalid(failure, "above 65535 Hz, FLAC takes only multiples of 10; change --rate");
}

enum status sound_file_open(struct sound_file *file, const struct settings *settings, uint32_t rate,
                            uint64_t frames)
{
    *file = (struct sound_file){0};
    struct failure failure = {0};
    enum encoding encoding = ENCODING_WAV;
    if (!choose_encoding(settings->output, frames, &encoding, &failure) ||
        !takes_rate(encoding, rate, &failure) || !may_replace_sound(settings, &failure)) {
        return complain_about(settings->output, NULL, failure.message);
    }
    if (output_open(&file->output, settings->output) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    bool is_file = file->output.draft.descriptor >= 0;
    if (file->output.is_terminal) {
        failure_set(&failure, FAILURE_INVALID,
                    "it is a terminal; give -o FILE.wav, or pipe the sound to a player");
    } else if (!is_file && encoding == ENCODING_FLAC) {
        failure_set(&failure, FAILURE_INVALID, "FLAC needs a file; a pipe or device takes WAV");
    } else if (is_file && (has_encoder() || encoding != ENCODING_WAV)) {
        file->encoder = encoder_open(file->output.descriptor, encoding, rate, &failure);
    } else {
        put_wav_header(&file->bytes, rate, frames);
        output_take(&file->output, &file->bytes);
    }
    if (has_failed(&failure)) {
        output_close(&file->output, false);
        return complain_about(file->output.name, NULL, failure.message);
    }
    return STATUS_PASSED;
}

bool sound_file_write(struct sound_file *file, const int16_t *samples, size_t frames)
{
    if (file->encoder != NULL) {
        file->output.error = encoder_write(file->encoder, samples, frames);
        return file->output.error == 0;
    }
    uint8_t *bytes = (uint8_t *)buffer_reserve(&file->bytes, frames * FRAME_BYTES);
    file->bytes.size += bytes != NULL ? frames * FRAME_BYTES : 0;
    for (size_t i = 0; bytes != NULL && i < 2 * frames; i++) {
        bytes[2 * i] = (uint8_t)samples[i];
        bytes[2 * i + 1] = (uint8_t)((uint16_t)samples[i] >> 8);
    }
    return output_take(&file->output, &file->bytes);
}

enum status sound_file_close(struct sound_file *file)
{
    int error = file->encoder != NULL ? encoder_close(file->encoder) : 0;
    file->output.error = file->output.error != 0 ? file->output.error : error;
    buffer_free(&file->bytes);
    return output_close(&file->output, true);
}
bool can_write_flac(void)
{
    return has_encoder();
}

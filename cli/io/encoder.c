#include "cli/io/encoder.h"

#include "core/library.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef MODSCOPE_HAS_LIBSNDFILE
#include <sndfile.h>

#define FUNCTIONS(each) each(sf_open_virtual) each(sf_writef_short) each(sf_close) each(sf_strerror)

/* It writes through us, because it does not report a write that fails as it closes. */
struct encoder {
    struct {
        FUNCTIONS(LIBRARY_SLOT)
    } library;
    SNDFILE *file;
    int descriptor, error;
    sf_count_t position, size;
};

static sf_count_t size_of_file(void *context)
{
    return ((const struct encoder *)context)->size;
}

static sf_count_t tell(void *context)
{
    return ((const struct encoder *)context)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void *context)
{
    struct encoder *encoder = context;
    encoder->position = offset + (whence == SEEK_CUR   ? encoder->position
                                  : whence == SEEK_END ? encoder->size
                                                       : 0);
    return encoder->position;
}

static sf_count_t put(const void *bytes, sf_count_t count, void *context)
{
    struct encoder *encoder = context;
    sf_count_t done = 0;
    while (done < count && encoder->error == 0) {
        errno = EIO;
        ssize_t written = pwrite(encoder->descriptor, (const char *)bytes + done,
                                 (size_t)(count - done), encoder->position + done);
        encoder->error = written <= 0 && errno != EINTR ? errno : 0;
        done += written > 0 ? written : 0;
    }
    encoder->position += done;
    encoder->size = encoder->position > encoder->size ? encoder->position : encoder->size;
    return done;
}

bool has_encoder(void)
{
    return true;
}

struct encoder *encoder_open(int descriptor, enum encoding encoding, uint32_t rate,
                             struct failure *failure)
{
    static const char *const names[] = {FUNCTIONS(LIBRARY_NAME) NULL};
    static const int formats[] = {[ENCODING_WAV] = SF_FORMAT_WAV,
                                  [ENCODING_LONG_WAV] = SF_FORMAT_RF64,
                                  [ENCODING_FLAC] = SF_FORMAT_FLAC};
    struct encoder *encoder = calloc(1, sizeof *encoder);
    if (encoder == NULL) {
        fail_memory(failure);
    } else if (load_library(MODSCOPE_LIBSNDFILE, names, &encoder->library, failure)) {
        SF_INFO info = {
            .samplerate = (int)rate, .channels = 2, .format = formats[encoding] | SF_FORMAT_PCM_16};
        encoder->descriptor = descriptor;
        encoder->file = encoder->library.sf_open_virtual(
            &(SF_VIRTUAL_IO){size_of_file, seek, NULL, put, tell}, SFM_WRITE, &info, encoder);
        if (encoder->file != NULL) {
            return encoder;
        }
        failure_set(failure, FAILURE_SYSTEM, "libsndfile cannot write it: %s",
                    encoder->library.sf_strerror(NULL));
    }
    free(encoder);
    return NULL;
}

int encoder_write(struct encoder *encoder, const int16_t *samples, size_t frames)
{
    sf_count_t written =
        encoder->library.sf_writef_short(encoder->file, samples, (sf_count_t)frames);
    return encoder->error == 0 && written != (sf_count_t)frames ? EIO : encoder->error;
}

int encoder_close(struct encoder *encoder)
{
    bool is_closed = encoder->library.sf_close(encoder->file) == 0;
    int error = encoder->error == 0 && !is_closed ? EIO : encoder->error;
    free(encoder);
    return error;
}

#else

bool has_encoder(void)
{
    return false;
}

struct encoder *encoder_open(int descriptor, enum encoding encoding, uint32_t rate,
                             struct failure *failure)
{
    (void)descriptor, (void)encoding, (void)rate;
    failure_set(failure, FAILURE_UNSUPPORTED,
                "this build lacks libsndfile, so it writes only WAV of up to 4 GiB");
    return NULL;
}

int encoder_write(struct encoder *encoder, const int16_t *samples, size_t frames)
{
    (void)encoder, (void)samples, (void)frames;
    return ENOSYS;
}

int encoder_close(struct encoder *encoder)
{
    (void)encoder;
    return ENOSYS;
}

#endif

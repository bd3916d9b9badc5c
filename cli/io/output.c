#include "cli/io/output.h"

#include "cli/io/replaceable.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    FLUSH_BYTES = 48 * 1024,
    LONGEST_WRITE = 1 << 30
};

static struct file_id id_of(const struct stat *status)
{
    return (struct file_id){status->st_dev, status->st_ino, S_ISREG(status->st_mode)};
}

static void open_path(struct output *output, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* /dev/stdout and /dev/fd/N may lead to a regular file, which must not be replaced. */
    bool is_descriptor = strncmp(path, "/dev/", strlen("/dev/")) == 0 &&
                         strncmp(path, "/dev/shm/", strlen("/dev/shm/")) != 0;
    if (exists && (!S_ISREG(status.st_mode) || is_descriptor)) {
        output->descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
        output->error = output->descriptor < 0 ? errno : 0;
    } else {
        output->replaced = exists ? id_of(&status) : output->replaced;
        output->error = draft_open(&output->draft, path, exists ? &status : NULL);
        /* A copy, since zlib closes the descriptor that it is given. */
        output->descriptor =
            output->error == 0 ? fcntl(output->draft.descriptor, F_DUPFD_CLOEXEC, 0) : -1;
        output->error = output->error == 0 && output->descriptor < 0 ? errno : output->error;
    }
    if (output->error == 0 && text_ends_with(path, ".gz")) {
        output->gzip = gzdopen(output->descriptor, "wb");
        output->error = output->gzip == NULL ? ENOMEM : 0;
    }
}

enum status output_open(struct output *output, const char *path)
{
    bool is_standard = path == NULL || strcmp(path, "-") == 0;
    *output = (struct output){.name = is_standard ? "standard output" : path,
                              .descriptor = STDOUT_FILENO,
                              .draft.descriptor = -1};
    if (!is_standard) {
        open_path(output, path);
    }
    struct stat status;
    if (output->error == 0 && fstat(output->descriptor, &status) == 0) {
        output->written = id_of(&status);
        output->is_terminal = isatty(output->descriptor);
    }
    return output->error != 0 ? output_close(output, false) : STATUS_PASSED;
}

enum status output_open_for(struct output *output, const struct settings *settings)
{
    struct failure failure;
    return may_replace_output(settings, &failure)
               ? output_open(output, settings->output)
               : complain_about(settings->output, NULL, failure.message);
}

static void write_all(struct output *output, struct bytes bytes)
{
    while (bytes.size > 0 && output->error == 0) {
        unsigned size = (unsigned)min_u64(bytes.size, LONGEST_WRITE);
        errno = 0;
        ssize_t count = output->gzip != NULL ? gzwrite(output->gzip, bytes.data, size)
                                             : write(output->descriptor, bytes.data, size);
        if (count > 0) {
            bytes = bytes_from(bytes, (uint64_t)count);
        } else if (errno != EINTR) {
            output->error = errno != 0 ? errno : EIO;
        }
    }
}

bool output_flush(struct output *output)
{
    output->error = output->error == 0 && output->pending.failed ? ENOMEM : output->error;
    write_all(output, buffer_bytes(&output->pending));
    output->pending.size = 0;
    return output->error == 0;
}

bool output_take(struct output *output, struct buffer *text)
{
    output->error = output->error == 0 && text->failed ? ENOMEM : output->error;
    if (output->is_terminal || output->pending.size + text->size >= FLUSH_BYTES) {
        output_flush(output);
        write_all(output, buffer_bytes(text));
    } else {
        buffer_append(&output->pending, text->data, text->size);
    }
    text->size = 0;
    return output->error == 0;
}

static int output_finish(struct output *output, bool keep)
{
    output_flush(output);
    errno = EIO;
    bool is_closed = output->gzip != NULL
                         ? gzclose(output->gzip) == Z_OK
                         : output->descriptor <= STDOUT_FILENO || close(output->descriptor) == 0;
    output->error = output->error == 0 && !is_closed ? errno : output->error;
    if (keep && output->error == 0 && output->draft.descriptor >= 0) {
        output->error = draft_publish(&output->draft, !output->skips_sync);
    }
    draft_close(&output->draft);
    buffer_free(&output->pending);
    return output->error;
}

enum status output_close(struct output *output, bool keep)
{
    int error = output_finish(output, keep);
    if (error == 0) {
        return STATUS_PASSED;
    }
    if (error == EPIPE) {
        return STATUS_TROUBLE; /* a reader that has gone, such as head, wants no complaint */
    }
    struct failure failure;
    failure_set_errno(&failure, "cannot write", error,
                      "check the folder, its permissions and the free space");
    return complain_about(output->name, NULL, failure.message);
}

enum report_format report_format_for(const struct settings *settings, const struct output *output)
{
    static const struct {
        const char *ending, *compressed;
        enum report_format format;
    } endings[] = {
        {".txt", ".txt.gz", REPORT_TEXT},   {".log", ".log.gz", REPORT_TEXT},
        {".json", ".json.gz", REPORT_JSON}, {".html", ".html.gz", REPORT_HTML},
        {".htm", ".htm.gz", REPORT_HTML},
    };
    if (is_given(settings, OPTION_FORMAT)) {
        return settings->format;
    }
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (text_ends_with(output->name, endings[i].ending) ||
            text_ends_with(output->name, endings[i].compressed)) {
            return endings[i].format;
        }
    }
    return output->is_terminal ? REPORT_TEXT : REPORT_XML;
}

bool wants_colour(const struct output *output)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return output->is_terminal && (refusal == NULL || refusal[0] == '\0') && terminal != NULL &&
           strcmp(terminal, "dumb") != 0;
}

enum status print_and_free(struct buffer *text)
{
    struct output output;
    enum status status = output_open(&output, NULL);
    if (status == STATUS_PASSED) {
        output_take(&output, text);
        status = output_close(&output, true);
    }
    buffer_free(text);
    return status;
}

#include "cli/io/replaceable.h"

#include "cli/io/input.h"
#include "core/io/lines.h"

#include <fcntl.h>
#include <unistd.h>

#define ADVICE ", so it will not be overwritten; give -o another name, or delete it first"

static bool find_file(const char *path, struct stat *status)
{
    return path != NULL &&
           (is_standard_input(path) ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0 &&
           S_ISREG(status->st_mode);
}

bool is_one_file(const char *path, const char *other)
{
    struct stat a;
    struct stat b;
    return find_file(path, &a) && find_file(other, &b) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool is_named_input(const struct settings *settings)
{
    bool is_input = is_one_file(settings->files_from, settings->output) ||
                    is_one_file(settings->module, settings->output);
    for (size_t i = 0; !is_input && i < settings->operand_count; i++) {
        is_input = is_one_file(settings->operands[i], settings->output);
    }
    return is_input;
}

/* Unsigned sound has no low bytes, but is no UTF-8. A few stray bytes are an older encoding's. */
static bool is_text(struct bytes bytes)
{
    const uint64_t controls_of_text = BIT('\a') | BIT('\b') | BIT('\t') | BIT('\n') | BIT('\v') |
                                      BIT('\f') | BIT('\r') | BIT(0x1A) | BIT(0x1B);
    bool has_other = false;
    size_t strays = 0;
    int awaited = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        uint8_t byte = bytes.data[i];
        bool continues = (byte & 0xC0) == 0x80;
        has_other |= byte < ' ' && (controls_of_text & BIT(byte)) == 0;
        strays += continues != (awaited > 0);
        awaited =
            continues ? awaited - (awaited > 0) : (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    }
    return !has_other && strays <= 4 + bytes.size / 16;
}

/* All of it is read, since a binary file may start with text. */
static bool holds_only_text(const char *path, const struct limits *limits, struct failure *failure)
{
    struct input_file file;
    struct lines lines;
    input_open(&file, path, false);
    lines_open(&lines, &file.stream, false);
    uint64_t left =
        saturating_multiply(max_u64((uint64_t)file.status.st_size, MEBIBYTE), limits->unpack_ratio);
    struct bytes run = stream_next(lines.text);
    for (; run.size > 0 && run.size <= left && is_text(run); run = stream_next(lines.text)) {
        left -= run.size;
    }
    enum failure_kind kind = lines.text->failure.kind;
    if (kind == FAILURE_MEMORY) {
        fail_memory(failure);
    } else if (kind == FAILURE_SYSTEM) {
        failure_set(failure, kind, "it cannot be read to see what it is" ADVICE);
    } else if (kind != FAILURE_NONE || run.size > 0) {
        failure_set(failure, FAILURE_INVALID,
                    "it is a binary file of a kind that this command does not write" ADVICE);
    }
    lines_close(&lines);
    input_close(&file);
    return kind == FAILURE_NONE && run.size == 0;
}

static bool note_known_format(void *context, struct item *item)
{
    bool *is_known = context;
    *is_known = item->detection.layout != NULL ||
                (item->detection.other_format != NULL && item->opened_as == NULL);
    return !*is_known;
}

bool may_replace_output(const struct settings *settings, struct failure *failure)
{
    struct stat status;
    if (settings->output == NULL || is_standard_input(settings->output) ||
        !find_file(settings->output, &status)) {
        return true;
    }
    if (is_named_input(settings)) {
        return fail_invalid(failure,
                            "it is an input, so it will not be overwritten; give -o another name");
    }
    bool holds_music = false;
    read_path(settings->output,
              &(struct unpack_request){settings->limits, NULL, note_known_format, &holds_music});
    return holds_music ? fail_invalid(failure, "it is or holds a module" ADVICE)
                       : holds_only_text(settings->output, &settings->limits, failure);
}

static bool is_sound_file(const char *path)
{
    char head[12] = {0};
    struct stat status;
    int descriptor = find_file(path, &status) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0) {
        return false;
    }
    bool is_read = read(descriptor, head, sizeof head) == sizeof head;
    close(descriptor);
    return is_read && (memcmp(head, "fLaC", 4) == 0 ||
                       ((memcmp(head, "RIFF", 4) == 0 || memcmp(head, "RF64", 4) == 0) &&
                        memcmp(head + 8, "WAVE", 4) == 0));
}

bool may_replace_sound(const struct settings *settings, struct failure *failure)
{
    return (is_sound_file(settings->output) && !is_named_input(settings)) ||
           may_replace_output(settings, failure);
}

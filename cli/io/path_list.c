#include "cli/io/path_list.h"

#include "core/text.h"

#include <inttypes.h>

static struct bytes trim_path(struct bytes line, const char *characters)
{
    while (line.size > 0 && strchr(characters, line.data[line.size - 1]) != NULL) {
        line.size--;
    }
    while (line.size > 0 && strchr(characters, line.data[0]) != NULL) {
        line = bytes_from(line, 1);
    }
    return line;
}

static bool try_path(const struct path_search *search, struct bytes text)
{
    struct buffer *path = search->path;
    path->size = 0;
    buffer_add(path, text.size == 1 && text.data[0] == '-' ? "./" : "");
    buffer_append(path, text.data, text.size);
    return search->exists(search->context, buffer_string(path));
}

/* Windows programs save lists in their own code page, and its console in that of DOS. */
static bool try_decoded(const struct path_search *search, struct bytes text, enum charset charset)
{
    struct buffer converted = {0};
    text_decode_all(&converted, text, charset);
    bool exists = try_path(search, buffer_bytes(&converted));
    buffer_free(&converted);
    return exists;
}

/* A line is a path as it stands. Only if there is no such file may the blanks, quotes and
 * delimiters that editors and spreadsheets add be taken off, and their encoding be undone. If
 * nothing is found, the line is the path after all, so that the complaint names it. */
static bool take_path(const struct path_search *search, struct bytes line)
{
    struct bytes trimmed = trim_path(line, " \t\"',;\x1A");
    return try_path(search, line) ||
           (trimmed.size > 0 &&
            (try_path(search, trimmed) || try_decoded(search, trimmed, CHARSET_WINDOWS) ||
             try_decoded(search, trimmed, CHARSET_DOS) || !try_path(search, line)));
}

static bool is_readable(const struct path_list *list, struct failure *failure)
{
    const struct stream *text = list->lines.text;
    return !stream_failed(text) ||
           fail_as(failure, text->failure.kind, "%s: %s", list->name, text->failure.message);
}

bool path_list_open(struct path_list *list, const char *name, struct stream *stream,
                    struct failure *failure)
{
    *list = (struct path_list){name};
    lines_open(&list->lines, stream, true);
    return is_readable(list, failure);
}

void path_list_close(struct path_list *list)
{
    lines_close(&list->lines);
}

bool path_list_next(struct path_list *list, const struct path_search *search,
                    struct failure *failure)
{
    struct bytes line;
    while (lines_next(&list->lines, &line)) {
        if (line.size > 0 && memchr(line.data, '\0', line.size) != NULL) {
            return fail_invalid(failure,
                                "%s: line %" PRIu64
                                " holds a NUL byte; end all paths with NUL, or all with a line end",
                                list->name, list->lines.number);
        }
        if (take_path(search, line)) {
            list->has_given_path = true;
            return true;
        }
    }
    return is_readable(list, failure) && !list->has_given_path &&
           fail_invalid(failure, "%s: the list names no file; check what made it", list->name);
}

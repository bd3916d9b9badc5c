#include "cli/io/complaint.h"

#include "core/failure.h"
#include "core/text.h"
#include "report/terminal.h"

#include <stdarg.h>
#include <stdio.h>

void put_complaint(struct buffer *out, const char *path, const char *member, const char *message)
{
    buffer_add(out, "modscope: ");
    if (path != NULL) {
        put_location(out, path, member);
        buffer_add(out, ": ");
    }
    text_escape_controls(out, message);
    buffer_add_char(out, '\n');
}

enum status complain_about(const char *path, const char *member, const char *message)
{
    struct buffer line = {0};
    put_complaint(&line, path, member, message);
    const char *text = buffer_string(&line);
    fputs(line.failed ? "modscope: out of memory\n" : text, stderr);
    buffer_free(&line);
    return STATUS_TROUBLE;
}

enum status complain(const char *format, ...)
{
    char message[2 * FAILURE_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return complain_about(NULL, NULL, message);
}

enum status complain_of_memory(void)
{
    struct failure failure;
    fail_memory(&failure);
    return complain_about(NULL, NULL, failure.message);
}

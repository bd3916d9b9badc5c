#include "core/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void failure_set(struct failure *failure, const char *format, ...)
{
    /* Formatted aside, because an argument may be the old message. */
    struct failure worded;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(worded.message, sizeof worded.message, format, arguments);
    va_end(arguments);
    *failure = worded;
}

void failure_set_errno(struct failure *failure, const char *what, int error)
{
    char reason[128];
    failure_set(failure, "%s: %s", what, strerror_r(error, reason, sizeof reason));
}

#include "core/failure.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

struct failure failure_from_list(enum failure_kind kind, const char *format, va_list arguments)
{
    struct failure failure = {kind};
    vsnprintf(failure.message, sizeof failure.message, format, arguments);
    return failure;
}

void failure_set(struct failure *failure, enum failure_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct failure worded = failure_from_list(kind, format, arguments);
    va_end(arguments);
    *failure = worded;
}

void failure_set_errno(struct failure *failure, const char *what, int error, const char *advice)
{
    char reason[128];
    if (error == ENOMEM) {
        *failure = out_of_memory();
        return;
    }
    failure_set(failure, FAILURE_SYSTEM, "%s: %s%s%s", what,
                strerror_r(error, reason, sizeof reason), advice != NULL ? "; " : "",
                advice != NULL ? advice : "");
}

struct failure out_of_memory(void)
{
    return (struct failure){FAILURE_MEMORY, "out of memory; free some, or lower --jobs"};
}

struct failure over_held_limit(uint64_t held_bytes)
{
    struct failure failure;
    failure_set(&failure, FAILURE_LIMIT,
                "it needs more than the limit of %" PRIu64
                " bytes held for one input; raise --max-held",
                held_bytes);
    return failure;
}

/* Why something could not be done, in words for the user. */
#ifndef MODSCOPE_CORE_FAILURE_H
#define MODSCOPE_CORE_FAILURE_H

#include "core/arithmetic.h"

#include <string.h>

enum {
    FAILURE_MESSAGE_SIZE = 512
};

struct failure {
    char message[FAILURE_MESSAGE_SIZE];
};

/* Each fail_ helper returns false, so that a caller can return its result. */
void failure_set(struct failure *failure, const char *format, ...) PRINTF_LIKE(2);
#define fail_with(failure, ...) (failure_set(failure, __VA_ARGS__), false)

/* Words `what` and the system's text for an errno value as "what: reason". */
void failure_set_errno(struct failure *failure, const char *what, int error);

static inline bool fail_errno(struct failure *failure, const char *what, int error)
{
    failure_set_errno(failure, what, error);
    return false;
}

#define OUT_OF_MEMORY "out of memory; free some, or lower --jobs"

static inline bool fail_memory(struct failure *failure)
{
    return fail_with(failure, OUT_OF_MEMORY);
}

/* Also where the message has been passed on with more around it. */
static inline bool tells_of_memory(const char *message)
{
    return strcasestr(message, OUT_OF_MEMORY) != NULL;
}

static inline bool has_failed(const struct failure *failure)
{
    return failure->message[0] != '\0';
}

#endif

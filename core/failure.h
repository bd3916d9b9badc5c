/* Why something could not be done: a kind for the program to act on, and words for the user. */
#ifndef MODSCOPE_CORE_FAILURE_H
#define MODSCOPE_CORE_FAILURE_H

#include "core/arena.h"

#include <stdarg.h>
#include <string.h>

enum failure_kind {
    FAILURE_NONE,
    FAILURE_INVALID, /* an option, a trace, a list or a request makes no sense */
    FAILURE_SYSTEM,
    FAILURE_MEMORY,
    FAILURE_LIMIT,
    FAILURE_DAMAGED,     /* packed data fails its own checks */
    FAILURE_UNSUPPORTED, /* packed data may be sound, but cannot be unpacked here */
    FAILURE_PLAYER,      /* a player's doing, and so a result instead of trouble */
};

enum {
    FAILURE_MESSAGE_SIZE = 512
};

struct failure {
    enum failure_kind kind;
    char message[FAILURE_MESSAGE_SIZE];
};

/* An argument may be the old message. */
void failure_set(struct failure *failure, enum failure_kind kind, const char *format, ...)
    PRINTF_LIKE(3);

/* For functions that take a format of their own. */
struct failure failure_from_list(enum failure_kind kind, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Words "what: the system's reason; advice". `advice` may be NULL. */
void failure_set_errno(struct failure *failure, const char *what, int error, const char *advice);

/* Each fail_ helper returns false, so that a caller can return its result. */
#define fail_as(failure, ...) (failure_set(failure, __VA_ARGS__), false)
#define fail_invalid(failure, ...) fail_as(failure, FAILURE_INVALID, __VA_ARGS__)
#define fail_errno(failure, ...) (failure_set_errno(failure, __VA_ARGS__), false)

struct failure out_of_memory(void);
struct failure over_held_limit(uint64_t held_bytes);

static inline bool fail_memory(struct failure *failure)
{
    *failure = out_of_memory();
    return false;
}

/* For an arena that has failed, and whose budget came from the limit `held_bytes`. */
static inline bool fail_arena(struct failure *failure, const struct arena *arena,
                              uint64_t held_bytes)
{
    *failure = arena->state == ARENA_OVER_BUDGET ? over_held_limit(held_bytes) : out_of_memory();
    return false;
}

static inline bool has_failed(const struct failure *failure)
{
    return failure->kind != FAILURE_NONE;
}

static inline void failure_clear(struct failure *failure)
{
    failure->kind = FAILURE_NONE;
    failure->message[0] = '\0';
}

#endif

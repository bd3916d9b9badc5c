/* Memory that is freed all at once, under a budget. A failure is remembered, so that a run of
 * steps can be checked once at its end. */
#ifndef MODSCOPE_CORE_ARENA_H
#define MODSCOPE_CORE_ARENA_H

#include "core/arithmetic.h"

enum arena_state {
    ARENA_OK,
    ARENA_OUT_OF_MEMORY,
    ARENA_OVER_BUDGET
};

struct arena {
    struct arena_block *blocks;
    size_t free_bytes; /* in the newest block */
    uint64_t budget;   /* bytes that may still be taken from the system */
    enum arena_state state;
};

struct arena arena_with_budget(uint64_t budget);
void arena_free(struct arena *arena);

/* Zeroed memory, or NULL. */
void *arena_array(struct arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type, count) ((type *)arena_array(arena, count, sizeof(type)))

/* The same, but not zeroed. */
void *arena_uncleared(struct arena *arena, size_t count, size_t size);

/* A copy of `count` items with room for `capacity`, which is not zeroed. NULL on failure. */
void *arena_copy(struct arena *arena, const void *items, size_t count, size_t capacity,
                 size_t size);

/* Returns `items`, or a larger copy, with room for item number `count`; NULL on failure. The
 * array must have been grown only by this function, from NULL, one item at a time. */
void *arena_extend(struct arena *arena, void *items, size_t count, size_t size);

char *arena_string(struct arena *arena, const char *string);

#endif

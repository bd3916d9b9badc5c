#include "core/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

struct arena_block {
    struct arena_block *next;
    max_align_t data[];
};

/* AddressSanitizer sees an overrun only at the edge of a block, so it gets one per request. */
#ifdef MODSCOPE_SANITIZED
enum {
    BLOCK_BYTES = 0,
    ALIGNMENT = 1
};
#else
enum {
    BLOCK_BYTES = 48 * 1024,
    ALIGNMENT = alignof(max_align_t)
};
#endif

enum {
    FIRST_CAPACITY = 8
};

struct arena arena_with_budget(uint64_t budget)
{
    return (struct arena){.budget = min_u64(budget, SIZE_MAX / 2)};
}

void arena_free(struct arena *arena)
{
    while (arena->blocks != NULL) {
        struct arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->free_bytes = 0;
}

static bool add_block(struct arena *arena, uint64_t bytes)
{
    uint64_t capacity = max_u64(bytes, BLOCK_BYTES);
    if (capacity > arena->budget || capacity > SIZE_MAX / 2) {
        arena->state = ARENA_OVER_BUDGET;
        return false;
    }
    struct arena_block *block = malloc(sizeof *block + capacity);
    if (block == NULL) {
        arena->state = ARENA_OUT_OF_MEMORY;
        return false;
    }
    block->next = arena->blocks;
    arena->blocks = block;
    arena->free_bytes = capacity;
    arena->budget -= capacity;
    return true;
}

void *arena_uncleared(struct arena *arena, size_t count, size_t size)
{
    uint64_t bytes = min_u64(saturating_multiply(count, size), UINT64_MAX - ALIGNMENT);
    bytes = divide_up(max_u64(bytes, 1), ALIGNMENT) * ALIGNMENT;
    if (bytes > arena->free_bytes && !add_block(arena, bytes)) {
        return NULL;
    }
    arena->free_bytes -= bytes;
    return (char *)arena->blocks->data + arena->free_bytes;
}

void *arena_array(struct arena *arena, size_t count, size_t size)
{
    void *items = arena_uncleared(arena, count, size);
    return items != NULL ? memset(items, 0, max_u64(count * size, 1)) : NULL;
}

void *arena_copy(struct arena *arena, const void *items, size_t count, size_t capacity, size_t size)
{
    void *copy = arena_uncleared(arena, capacity, size);
    return copy != NULL && count > 0 ? memcpy(copy, items, count * size) : copy;
}

void *arena_extend(struct arena *arena, void *items, size_t count, size_t size)
{
    /* The capacity is not stored: it is FIRST_CAPACITY, and then each power of two. */
    bool full = count == 0 || (count >= FIRST_CAPACITY && (count & (count - 1)) == 0);
    if (!full) {
        return items;
    }
    size_t capacity = max_u64(2 * count, FIRST_CAPACITY);
    char *larger = arena_copy(arena, items, count, capacity, size);
    if (larger != NULL) {
        memset(larger + count * size, 0, (capacity - count) * size);
    }
    return larger;
}

char *arena_string(struct arena *arena, const char *string)
{
    size_t size = strlen(string) + 1;
    return arena_copy(arena, string, size, size, 1);
}

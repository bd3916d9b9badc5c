/* The ticks of one trace that the diff can look ahead to. */
#include "replay/diff/differ.h"

bool window_open(struct window *window, struct trace_source *source, const struct window *twin,
                 struct arena *arena)
{
    *window = (struct window){
        .source = source, .twin = twin, .ring = ARENA_NEW(arena, struct trace_tick, WINDOW_TICKS)};
    return window->ring != NULL;
}

void window_close(struct window *window)
{
    for (size_t i = 0; window->ring != NULL && i < WINDOW_TICKS; i++) {
        trace_tick_free(&window->ring[i]);
    }
    for (size_t i = 0; i < CONTEXT_TICKS; i++) {
        trace_tick_free(&window->history[i]);
    }
}

static bool read_tick(struct window *window, struct trace_tick *tick)
{
    struct trace_source *source = window->source;
    const struct window *twin = window->twin;
    if (source->read_twin != NULL && twin->count > window->count && !twin->has_ended &&
        source->read_twin(source, tick, twin->source,
                          &twin->ring[(twin->head + twin->count - 1) % WINDOW_TICKS])) {
        return true;
    }
    return source->read(source, tick);
}

const struct trace_tick *window_peek(struct window *window, uint32_t ahead)
{
    while (window->count <= ahead) {
        if (window->has_ended || window->count == WINDOW_TICKS || window->lines >= WINDOW_LINES) {
            return NULL;
        }
        struct trace_tick *tick = &window->ring[(window->head + window->count) % WINDOW_TICKS];
        if (!read_tick(window, tick)) {
            window->has_ended = true;
            return NULL;
        }
        window->count++;
        window->lines += tick->count;
    }
    return &window->ring[(window->head + ahead) % WINDOW_TICKS];
}

const struct trace_tick *window_past(const struct window *window, uint32_t back)
{
    return back <= min_u64(window->index, CONTEXT_TICKS)
               ? &window->history[(window->index - back) % CONTEXT_TICKS]
               : NULL;
}

void window_pop(struct window *window)
{
    struct trace_tick *current = &window->ring[window->head];
    struct trace_tick *oldest = &window->history[window->index++ % CONTEXT_TICKS];
    struct trace_tick spare = *oldest;
    window->lines -= current->count;
    *oldest = *current;
    *current = spare;
    /* With nothing read ahead, one slot serves again and again. Otherwise the storage goes, or
     * every slot of the ring would in time hold some. */
    if (--window->count > 0) {
        trace_tick_free(current);
        window->head = (window->head + 1) % WINDOW_TICKS;
    }
}

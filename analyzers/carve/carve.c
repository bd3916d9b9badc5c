#include "analyzers/carve/carve.h"

#include "analyzers/carve/proof.h"
#include "analyzers/carve/scan.h"
#include "analyzers/examination.h"
#include "formats/identify.h"
#include "formats/other_formats.h"

enum {
    LOOK_AHEAD = CARVING_LOOK_AHEAD,
    SCAN_BYTES = 4 << 20,
    FIRST_MEASURE = 4096,
    MOST_OVERLAP = 4,
    FREE_OVERLAP_BYTES = 32 << 20,
};

static void advance(struct carver *carver, size_t length)
{
    stream_consume(carver->stream, length);
    carver->offset += length;
}

static bool is_own_tail(struct proof proof, size_t distance)
{
    return proof.layout != NULL && distance == proof.layout->carving.own_tail;
}

/* A header without a signature can also be read some bytes early. The better reading wins. */
static size_t settle_start(struct bytes window, size_t start, struct proof *proof,
                           struct arena *arena)
{
    size_t end = min_u64(window.size, start + LONGEST_HEADER);
    for (size_t at = start;
         !proof->is_signed && (at = next_candidate(window, at + 1, end)) < end;) {
        struct proof rival = prove_module(bytes_from(window, at), arena);
        if (rival.layout != NULL && (rival.is_signed || (rival.doubts < proof->doubts &&
                                                         !is_own_tail(*proof, at - start)))) {
            *proof = rival;
            start = at;
        }
    }
    return start;
}

/* Leaves the stream at the start of the next module, and returns its layout. */
static const struct layout *seek_module(struct carver *carver, struct arena *arena)
{
    while (arena->state == ARENA_OK) {
        /* After a find, what is already buffered is used up before anything is moved. */
        struct bytes window = stream_peek(carver->stream, 0);
        window = window.size > (size_t)2 * LOOK_AHEAD
                     ? window
                     : stream_peek(carver->stream, SCAN_BYTES + LOOK_AHEAD);
        size_t end = carver->stream->at_end ? window.size : window.size - LOOK_AHEAD;
        if (end == 0) {
            return NULL;
        }
        for (size_t at = 0; (at = next_candidate(window, at, end)) < end; at++) {
            struct proof proof = prove_module(bytes_slice(window, span_at(at, LOOK_AHEAD)), arena);
            if (proof.is_signed ||
                (proof.layout != NULL && carver->offset + at >= carver->structure_end &&
                 !is_rest_of_soundfx(window, at))) {
                advance(carver, settle_start(window, at, &proof, arena));
                return proof.layout;
            }
        }
        advance(carver, end);
    }
    return NULL;
}

static void pass_structure(struct carver *carver, const struct carve_find *find,
                           const struct module *module)
{
    carver->skip =
        max_u64(min_u64(min_u64(module->structure_size, LONGEST_HEADER), find->bytes.size), 1);
    carver->structure_end = find->offset + module->structure_size;
}

/* Each load learns of more bytes, until the module declares no more than it was given. */
static void measure(struct carver *carver, struct carve_find *find, struct arena *arena)
{
    uint64_t limit = carver->limits->module_bytes;
    uint64_t wanted = find->layout->carving.measures_by_content ? LOOK_AHEAD : FIRST_MEASURE;
    for (bool needs_more = true; needs_more;) {
        struct bytes bytes = bytes_slice(stream_peek(carver->stream, wanted), span_at(0, wanted));
        struct arena scratch = arena_with_budget(carver->limits->held_bytes);

        struct module module;
        module_load(&module, bytes, find->layout, (struct load_options){.open_ended = true},
                    &scratch);
        find->declared_size = module.declared_size;
        find->bytes = bytes_slice(bytes, span_at(0, module.declared_size));
        find->is_too_large = find->bytes.size > limit || scratch.state == ARENA_OVER_BUDGET;
        pass_structure(carver, find, &module);
        arena->state = scratch.state == ARENA_OUT_OF_MEMORY ? scratch.state : arena->state;
        needs_more = scratch.state == ARENA_OK && module.declared_size > wanted &&
                     bytes.size == wanted && !find->is_too_large;
        wanted = min_u64(max_u64(module.declared_size, 2 * wanted), limit + 1);
        arena_free(&scratch);
    }
}

/* A find is searched too, since a cut module's declared end may lie beyond the next one's start.
 * Only where finds cover the input many times over is one passed over, to keep the work linear. */
static void limit_overlap(struct carver *carver, const struct carve_find *find)
{
    carver->found_bytes += find->bytes.size;
    if (carver->found_bytes >
        FREE_OVERLAP_BYTES + MOST_OVERLAP * (find->offset + find->bytes.size)) {
        carver->skip = max_u64(find->bytes.size, 1);
    }
}

/* Whether a better reading of the same music starts within this one's header. */
static bool is_early_reading(struct bytes window, struct arena *arena)
{
    size_t end = min_u64(window.size, LONGEST_HEADER);
    struct proof own = {detect_layout((struct probe_input){window, window.size}).layout};
    for (size_t at = 0; (at = next_candidate(window, at + 1, end)) < end;) {
        if (!is_own_tail(own, at) && prove_module(bytes_from(window, at), arena).layout != NULL) {
            return true;
        }
    }
    return false;
}

/* The input may simply be a module. Its start and its size are then evidence, as they are to
 * validate, and less proof is needed than among billions of offsets. */
static bool take_whole_input(struct carver *carver, struct carve_find *find, struct arena *arena)
{
    struct bytes window = stream_peek(carver->stream, SCAN_BYTES + LOOK_AHEAD);
    struct detection detection =
        identify((struct probe_input){window, carver->stream->at_end ? window.size : UNKNOWN_SIZE});
    if (detection.layout == NULL || window.size > carver->limits->module_bytes) {
        return false;
    }
    struct examination examination;
    const struct module *module = &examination.module;
    examine_module(&examination, window, detection.layout,
                   &(struct examine_options){.limits = *carver->limits});
    arena->state = examination.failure.kind == FAILURE_MEMORY ? ARENA_OUT_OF_MEMORY : arena->state;
    bool is_taken = examination.is_module &&
                    (module->declared_size == window.size ||
                     (examination_verdict(&examination) == VERDICT_VALID &&
                      (detection.score > SCORE_FITTING || !is_early_reading(window, arena))));
    if (is_taken) {
        *find = (struct carve_find){0, module->declared_size,
                                    bytes_slice(window, span_at(0, module->declared_size)),
                                    detection.layout};
        pass_structure(carver, find, module);
    }
    examination_free(&examination);
    return is_taken;
}

bool carve_next(struct carver *carver, struct carve_find *find)
{
    advance(carver, carver->skip);
    carver->skip = 0;
    struct arena arena = arena_with_budget(0);
    bool is_first = !carver->has_begun;
    carver->has_begun = true;
    if (!is_first || !take_whole_input(carver, find, &arena)) {
        *find = (struct carve_find){.layout = seek_module(carver, &arena)};
        find->offset = carver->offset;
        if (find->layout != NULL) {
            measure(carver, find, &arena);
            limit_overlap(carver, find);
        }
    }
    if (arena.state != ARENA_OK) {
        stream_fail_memory(carver->stream);
    }
    return find->layout != NULL && arena.state == ARENA_OK;
}

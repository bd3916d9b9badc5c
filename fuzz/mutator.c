/* An AFL++ custom mutator: it sets whole fields, found by the byte map, to boundary values. */
#include "analyzers/edit/mutations.h"
#include "analyzers/examination.h"

#include <stdlib.h>

#define EXPORTED __attribute__((visibility("default")))

enum {
    MUTATIONS_PER_INPUT = 256,
    MOST_STACKED = 3
};

struct mutator {
    uint64_t random;
    struct buffer input, output; /* the input is kept to know it again */
    struct examination examination;
    struct mutation_list mutations;
};

EXPORTED void *afl_custom_init(void *afl, unsigned seed);
EXPORTED unsigned afl_custom_fuzz_count(void *context, const uint8_t *data, size_t size);
EXPORTED size_t afl_custom_fuzz(void *context, const uint8_t *data, size_t size, uint8_t **out,
                                const uint8_t *other, size_t other_size, size_t largest);
EXPORTED void afl_custom_deinit(void *context);

void *afl_custom_init(void *afl, unsigned seed)
{
    (void)afl;
    struct mutator *mutator = calloc(1, sizeof *mutator);
    if (mutator != NULL) {
        mutator->random = seed;
    }
    return mutator;
}

/* A loader's harness forces its layout, and scripts/fuzz passes that on. */
static void map_input(struct mutator *mutator, struct bytes input)
{
    if (mutator->input.size == input.size &&
        bytes_match(buffer_bytes(&mutator->input), 0, input.data, input.size)) {
        return;
    }
    examination_free(&mutator->examination);
    mutator->mutations = (struct mutation_list){0};
    mutator->input.size = 0;
    buffer_append(&mutator->input, input.data, input.size);
    struct probe_input probe = {buffer_bytes(&mutator->input), mutator->input.size};
    const char *forced = getenv("MODSCOPE_FUZZ_LAYOUT");
    const struct layout *layout = forced != NULL ? layout_named(forced, probe) : NULL;
    layout = layout != NULL ? layout : detect_layout(probe).layout;
    if (layout == NULL) {
        return;
    }
    struct examination *examination = &mutator->examination;
    examine_module(examination, probe.head, layout,
                   &(struct examine_options){
                       .limits = default_limits(), .wants_map = true, .loads_only = true});
    if (examination->is_module) {
        mutator->mutations =
            list_mutations(&examination->module, &examination->map, true, &examination->arena);
    }
}

unsigned afl_custom_fuzz_count(void *context, const uint8_t *data, size_t size)
{
    struct mutator *mutator = context;
    map_input(mutator, (struct bytes){data, size});
    return (unsigned)min_u64(mutator->mutations.count, MUTATIONS_PER_INPUT);
}

size_t afl_custom_fuzz(void *context, const uint8_t *data, size_t size, uint8_t **out,
                       const uint8_t *other, size_t other_size, size_t largest)
{
    (void)other;
    (void)other_size;
    struct mutator *mutator = context;
    map_input(mutator, (struct bytes){data, size});
    mutator->output.size = 0;
    buffer_reserve(&mutator->output, 1);
    buffer_append(&mutator->output, data, size);
    *out = (uint8_t *)mutator->output.data;
    size_t kept = mutator->output.size;
    for (uint64_t left = 1 + next_random(&mutator->random) % MOST_STACKED;
         left > 0 && mutator->mutations.count > 0 && !mutator->output.failed; left--) {
        const struct mutation *mutation =
            &mutator->mutations.items[next_random(&mutator->random) % mutator->mutations.count];
        kept = min_u64(kept, apply_mutation(mutation, mutator->examination.map.order, *out, size));
    }
    return min_u64(kept, largest);
}

void afl_custom_deinit(void *context)
{
    struct mutator *mutator = context;
    examination_free(&mutator->examination);
    buffer_free(&mutator->input);
    buffer_free(&mutator->output);
    free(mutator);
}

/* What the harnesses share. A broken promise aborts, which a fuzzer counts as a crash. */
#ifndef MODSCOPE_FUZZ_HARNESS_H
#define MODSCOPE_FUZZ_HARNESS_H

#include "analyzers/examination.h"

__attribute__((visibility("default"))) int LLVMFuzzerInitialize(const int *count, char ***words);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

_Noreturn void broken_promise(const char *promise, const char *file, int line);
#define REQUIRE(promise) ((promise) ? (void)0 : broken_promise(#promise, __FILE__, __LINE__))

/* Small, so that each input is quick and the limits themselves are reached. */
struct examine_options harness_options(void);

/* Checks the byte map and the findings of a module. */
void require_sound_examination(const struct examination *examination);

/* Replays a song the quick way and the plain way, and requires one digest. `profile` may be NULL.
 */
void require_repeatable_replay(const struct module *module, uint32_t song, const char *profile,
                               uint64_t ticks);

/* Loads the input with one layout, whatever it holds, and checks all of the above. */
void exercise_layout(const char *name, struct bytes input);

/* The layout that the input is taken for, or else that of an instrument, which nothing shows. */
const struct layout *layout_of(struct bytes input);

/* Counts round the profiles of the module's format, from 1. For 0 it is NULL, the default. */
const char *pick_profile(const struct module *module, unsigned choice);

/* The input's last byte, which is sample data in a seed, to choose among ways to run. */
static inline unsigned last_byte(struct bytes input)
{
    return input.size > 0 ? input.data[input.size - 1] : 0;
}

#endif

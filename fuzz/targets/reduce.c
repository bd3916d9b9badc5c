/* Reduction, with a toss of a coin for the players. Its result is valid and bare, in a bounded
 * number of runs. */
#include "analyzers/reduce/reduction.h"
#include "fuzz/harness.h"

enum {
    MOST_RUNS = 64
};

static bool toss(void *context, const struct module *module, uint32_t song, struct failure *failure)
{
    (void)module, (void)song, (void)failure;
    return next_random(context) % 3 != 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    const struct layout *layout = layout_of(input);
    struct examine_options options = harness_options();
    struct examination examination;
    examine_module(&examination, input, layout, &options);
    if (examination_verdict(&examination) == VERDICT_VALID && examination.module.song_count > 0) {
        uint64_t random = last_byte(input);
        struct reduction reduction;
        reduce_module(&reduction, &examination.module, examination.module.song_count, layout,
                      &(struct reduction_task){options.limits, MOST_RUNS, toss, &random});
        const struct module *left = &reduction.examination.module;
        REQUIRE(reduction.runs <= MOST_RUNS);
        REQUIRE(reduction.bytes.size > 0
                    ? examination_verdict(&reduction.examination) == VERDICT_VALID &&
                          text_of_field(left, left->title).size == 0
                    : has_failed(&reduction.remark));
        reduction_free(&reduction);
    }
    examination_free(&examination);
    return 0;
}

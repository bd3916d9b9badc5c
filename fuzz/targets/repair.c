/* A repair is valid and final, and its log leads from the input to it. What is left has a reason.
 */
#include "analyzers/repair/repair.h"
#include "fuzz/harness.h"

static void require_whole_log(const struct ledger *ledger)
{
    struct buffer rebuilt = {0};
    struct change change;
    size_t done = 0;
    for (struct change_cursor cursor = {ledger}; next_change(&cursor, &change);
         done = span_end(change.at)) {
        REQUIRE(change.at.offset >= done && text_is_clean(change.edit->message));
        buffer_append(&rebuilt, ledger->input.data + done, change.at.offset - done);
        buffer_append(&rebuilt, change.new.data, change.new.size);
    }
    buffer_append(&rebuilt, ledger->input.data + done, ledger->input.size - done);
    REQUIRE(rebuilt.size == ledger->bytes.size &&
            memcmp(rebuilt.data, ledger->bytes.data, rebuilt.size) == 0);
    buffer_free(&rebuilt);
}

/* Returns the verdict that the input had. */
static enum verdict mend(struct repair *repair, struct bytes input, const struct layout *layout,
                         const struct repair_options *options)
{
    struct examination examination;
    examine_module(&examination, input, layout, &(struct examine_options){options->limits});
    enum verdict verdict = examination_verdict(&examination);
    repair_module(repair, input, &examination, layout, options);
    examination_free(&examination);
    return verdict;
}

/* As --as does, for what is not recognised. */
static const struct layout *forced_layout_of(struct bytes input)
{
    static const char *const names[] = {"mgs", "669", "mtm", "mgt", "mod"};
    struct probe_input probe = {input, input.size};
    const struct layout *layout = detect_layout(probe).layout;
    return layout != NULL ? layout
                          : layout_named(names[last_byte(input) / 2 % COUNT_OF(names)], probe);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    bool fixes[RULE_COUNT];
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        fixes[rule] = last_byte(input) % 2 == 1 && has_remedy(rule);
    }
    struct repair_options options = {harness_options().limits, fixes, .most_trials = 48};
    struct repair repair;
    options.limits.song_ticks = options.limits.file_ticks = 48;
    options.limits.module_bytes = MEBIBYTE / 8;
    enum verdict verdict = mend(&repair, input, forced_layout_of(input), &options);
    if (repair.is_changed) {
        struct repair again;
        require_whole_log(&repair.ledger);
        struct bytes output = buffer_bytes(&repair.ledger.bytes);
        REQUIRE(mend(&again, output, layout_of(output), &options) == VERDICT_VALID);
        REQUIRE(!again.is_changed || has_failed(&repair.remark));
        repair_free(&again);
    } else {
        REQUIRE(verdict != VERDICT_INVALID || has_failed(&repair.remark) ||
                has_failed(&repair.failure));
    }
    repair_free(&repair);
    return 0;
}

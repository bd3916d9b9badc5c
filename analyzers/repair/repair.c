#include "analyzers/repair/mending.h"

#include "analyzers/forensics/size_cause.h"
#include "formats/identify.h"

enum {
    MOST_LISTED = 1 << 16,
    TRIED_PER_RULE = 4,
    USUAL_MOST_TRIALS = 1 << 14,
    /* Of the input and the two versions in hand, and the ledger's three words. */
    HELD_PER_BYTE = 15
};

/* Causes come before what follows from them: a wrong count also makes a file seem cut. */
static const struct { /* NOLINT(clang-analyzer-optin.performance.Padding) */
    enum rule rule;
    remedy *mend;
    bool is_cause_of_errors; /* tried for a warning, if the file has errors */
} remedies[] = {
    {RULE_SIGNATURE_MISMATCH, write_signature},
    {RULE_CHANNEL_COUNT, mend_channel_count},
    {RULE_SAMPLE_COUNT, search_count},
    {RULE_PATTERN_COUNT, search_count},
    {RULE_MGT_ADDRESS, search_address},
    {RULE_MGT_OVERLAP, search_address},
    {RULE_SONG_LENGTH, mend_song_length},
    {RULE_FLT8_UNPAIRED, mend_unpaired_block},
    {RULE_TRUNCATED, mend_pattern_count},
    {RULE_TRAILING_DATA, mend_pattern_count, true},
    {RULE_MGT_NO_ROWS, mend_missing_rows},
    {RULE_MGT_TRACK_OVERRUN, mend_track_rows},
    {RULE_MGT_TOTAL_MISMATCH, write_expected},
    {RULE_TRUNCATED, mend_truncation},
    {RULE_TAG_DAMAGED, write_signature},
    {RULE_BREAK_OUT_OF_RANGE, write_expected},
    {RULE_TRACK_NUMBER, write_zero},
    {RULE_FLT8_ODD_ORDER, write_expected},
    {RULE_ORDER_OUT_OF_RANGE, mend_order},
    {RULE_VOLUME_OUT_OF_RANGE, write_expected},
    {RULE_LOOP_OUT_OF_BOUNDS, mend_loop},
    {RULE_SAMPLE_NUMBER, mend_cell},
    {RULE_ORDER_TAIL_JUNK, mend_order_tail},
    {RULE_TRAILING_DATA, mend_trailing_data},
    {RULE_TOO_MANY_PATTERNS, write_signature},
    {RULE_VERSION_UNKNOWN, write_expected},
    {RULE_RESERVED_FIELD_SET, write_expected},
    {RULE_INITIAL_VALUE, write_expected},
    {RULE_RESTART_OUT_OF_RANGE, write_zero},
    {RULE_FINETUNE_OUT_OF_RANGE, write_low_nibble},
    {RULE_LOOP_MARK_UNUSUAL, write_expected},
    {RULE_LOOP_LENGTH_ZERO, mend_idle_loop},
    {RULE_INACTIVE_LOOP, mend_idle_loop},
    {RULE_SAMPLE_START_NOT_SILENT, write_zero},
    {RULE_MGT_END_LENGTH, write_expected},
};

bool has_remedy(enum rule rule)
{
    for (size_t i = 0; i < COUNT_OF(remedies); i++) {
        if (remedies[i].rule == rule) {
            return true;
        }
    }
    return false;
}

static bool is_wanted(const struct repair_options *options, enum rule rule)
{
    return rule_info(rule)->severity == SEVERITY_ERROR ||
           (options->fixes != NULL && options->fixes[rule]);
}

static const struct finding *first_wanted(const struct examination *examination,
                                          const struct repair_options *options)
{
    const struct finding *found = NULL;
    for (size_t i = examination->findings.count; i-- > 0;) {
        const struct finding *finding = &examination->findings.items[i];
        if (is_wanted(options, finding->rule) &&
            (found == NULL ||
             rule_info(finding->rule)->severity <= rule_info(found->rule)->severity)) {
            found = finding;
        }
    }
    return found;
}

static void examine_present(struct mending *mending)
{
    struct examine_options options = mending->examining;
    options.wants_map = true;
    examination_free(&mending->now);
    examine_module(&mending->now, buffer_bytes(&mending->repair->ledger.bytes), mending->layout,
                   &options);
    if (has_failed(&mending->now.failure)) {
        mending->repair->failure = mending->now.failure;
    }
}

static void accept(struct mending *mending)
{
    struct repair *repair = mending->repair;
    struct proposal *best = &mending->best;
    struct edit edit = {mending->rule, arena_string(&repair->arena, best->message), best->donor,
                        best->donor_member, best->likeness == LIKENESS_DIFFERENT};
    if (best->bytes.failed || best->splices.failed) {
        repair->arena.state = ARENA_OUT_OF_MEMORY;
    } else {
        ledger_apply(&repair->ledger, &best->bytes, (const void *)best->splices.data,
                     best->splices.size / sizeof(struct splice), edit);
    }
    buffer_free(&best->bytes);
    buffer_free(&best->splices);
    best->message[0] = '\0';
}

/* Leaves the first reason that a remedy gave for offering nothing. */
static bool find_proposal(struct mending *mending, struct failure *reason)
{
    const struct findings *findings = &mending->now.findings;
    bool has_errors = examination_verdict(&mending->now) != VERDICT_VALID;
    for (size_t i = 0; i < COUNT_OF(remedies) && !has_proposal(mending); i++) {
        bool is_due = is_wanted(mending->options, remedies[i].rule) ||
                      (remedies[i].is_cause_of_errors && has_errors);
        mending->rule = remedies[i].rule;
        failure_clear(&mending->refusal);
        for (size_t at = 0, tried = 0;
             is_due && at < findings->count && tried < TRIED_PER_RULE && !has_proposal(mending);
             at++) {
            if (findings->items[at].rule == mending->rule) {
                remedies[i].mend(mending, &findings->items[at]);
                tried++;
            }
        }
        if (has_failed(&mending->refusal) && !has_failed(reason)) {
            failure_set(reason, FAILURE_INVALID, "%s cannot be mended: %s",
                        rule_info(mending->rule)->id, mending->refusal.message);
        }
    }
    return has_proposal(mending);
}

static bool is_sound(const struct repair *repair)
{
    return repair->arena.state == ARENA_OK && !has_failed(&repair->failure);
}

static void mend_all(struct mending *mending)
{
    struct repair *repair = mending->repair;
    for (examine_present(mending);
         is_sound(repair) && first_wanted(&mending->now, mending->options) != NULL;) {
        struct failure reason = {0};
        if (find_proposal(mending, &reason)) {
            accept(mending);
            examine_present(mending);
        } else if (mending->bytes_left == 0) {
            failure_set(&repair->remark, FAILURE_INVALID,
                        "it has too many faults for any repair to be trusted");
            return;
        } else {
            failure_set(&repair->remark, FAILURE_INVALID,
                        "%s cannot be mended: no remedy for it fits the rest of the file",
                        rule_info(first_wanted(&mending->now, mending->options)->rule)->id);
            repair->remark = has_failed(&reason) ? reason : repair->remark;
            return;
        }
    }
}

/* The result must be valid as what it is now taken for, without being told. */
static void conclude(struct mending *mending, const struct examination *original)
{
    struct repair *repair = mending->repair;
    struct bytes bytes = buffer_bytes(&repair->ledger.bytes);
    if (examination_verdict(&mending->now) != VERDICT_VALID || repair->ledger.edit_count == 0) {
        return;
    }
    struct detection detection = identify((struct probe_input){bytes, bytes.size});
    bool goes_by_name = mending->layout->probe == NULL && detection.layout == NULL &&
                        detection.other_format == NULL;
    const struct layout *layout = goes_by_name ? mending->layout : detection.layout;
    if (layout != NULL && layout != mending->layout && layout->format == mending->layout->format) {
        mending->layout = layout;
        examine_present(mending);
    }
    if (layout != mending->layout || examination_verdict(&mending->now) != VERDICT_VALID) {
        failure_set(&repair->remark, FAILURE_INVALID,
                    "even when mended, it would not be known for what it is read as");
        return;
    }
    repair->is_changed = true;
    repair->verdict = VERDICT_VALID;
    repair->hearing.likeness = LIKENESS_UNKNOWN;
    if (original->is_module) {
        repair->hearing = hear_both(&original->module, mending->module,
                                    mending->options->limits.file_ticks, &repair->arena);
    }
}

/* Returns the layout of what is left once a transfer in text mode is undone, or NULL. */
static const struct layout *undo_transfer(struct mending *mending,
                                          const struct examination *original)
{
    const struct module *module = &original->module;
    if ((original->is_module && module->declared_size == module->file.size) ||
        !undo_text_transfer(mending)) {
        return mending->layout;
    }
    bool is_cut = original->is_module && module->declared_size > module->file.size;
    mending->rule = is_cut ? RULE_TRUNCATED : RULE_TRAILING_DATA;
    accept(mending);
    struct bytes bytes = buffer_bytes(&mending->repair->ledger.bytes);
    mending->layout =
        is_sound(mending->repair) ? identify((struct probe_input){bytes, bytes.size}).layout : NULL;
    if (mending->layout != NULL) {
        examine_present(mending);
    }
    /* A converter that doubled one CR has spared none, so the rest is a plain cut. */
    struct bytes input = mending->repair->ledger.input;
    if (mending->layout != NULL && mending->now.findings.totals[RULE_TRUNCATED] > 0 &&
        memmem(input.data, input.size, "\r\r\n", strlen("\r\r\n")) == NULL) {
        failure_set(&mending->repair->remark, FAILURE_INVALID,
                    "a transfer in text mode has added CRs, and without them it is short: it is "
                    "also cut, or some were its own, and nothing says which");
        return NULL;
    }
    return mending->layout;
}

void repair_module(struct repair *repair, struct bytes input, const struct examination *original,
                   const struct layout *layout, const struct repair_options *options)
{
    const struct module *module = &original->module;
    *repair = (struct repair){arena_with_budget(options->limits.held_bytes),
                              .verdict = examination_verdict(original)};
    if (original->findings.totals[RULE_RECOVERY_INCOMPLETE] > 0) {
        failure_set(&repair->remark, FAILURE_INVALID,
                    "recovery-incomplete cannot be mended: blocks of it are lost");
        return;
    }
    bool may_be_shifted = (!original->is_module || module->declared_size != input.size) &&
                          explain_text_transfer(input).kind != NULL;
    if (!may_be_shifted && (!original->is_module || first_wanted(original, options) == NULL)) {
        return;
    }
    struct sibling side = {original->is_module ? module->side_file_name : NULL,
                           original->is_module ? module->side_file : (struct bytes){0}};
    struct mending mending = {
        repair,
        options,
        {options->limits, .side_file = &side},
        layout,
        .bytes_left =
            LEAST_CHARGE * (options->most_trials > 0 ? options->most_trials : USUAL_MOST_TRIALS)};
    mending.module = &mending.now.module;
    mending.examining.limits.findings = MOST_LISTED;
    mending.examining.limits.flow_rows = 0; /* it is slow, and finds nothing that has a remedy */
    if (input.size > min_u64(options->limits.held_bytes / HELD_PER_BYTE, INT32_MAX / 2)) {
        repair->failure = over_held_limit(options->limits.held_bytes);
    } else if (ledger_open(&repair->ledger, input, &repair->arena) &&
               undo_transfer(&mending, original) != NULL) {
        mend_all(&mending);
        if (is_sound(repair)) {
            conclude(&mending, original);
        }
    }
    if (repair->arena.state != ARENA_OK) {
        fail_arena(&repair->failure, &repair->arena, options->limits.held_bytes);
    }
    repair->is_changed &= is_sound(repair);
    examination_free(&mending.now);
}

void repair_free(struct repair *repair)
{
    ledger_close(&repair->ledger);
    arena_free(&repair->arena);
}

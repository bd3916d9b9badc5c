#include "analyzers/repair/mending.h"

#include "analyzers/forensics/owner.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    TRIAL_TICKS = 200000,

    CHARGE_PER_CHANNEL_TICK = 16
};

/* What a proposal must lessen: missing bytes, or the places that a rule's findings stand for. */
static uint64_t weight_of(const struct examination *examination, enum rule rule)
{
    const struct module *module = &examination->module;
    if (rule == RULE_TRUNCATED) {
        return module->declared_size - min_u64(module->declared_size, module->file.size);
    }
    uint64_t weight = 0;
    for (size_t i = 0; i < examination->findings.count; i++) {
        const struct finding *finding = &examination->findings.items[i];
        weight += finding->rule == rule
                      ? (uint64_t)(finding->count.is_known ? finding->count.value : 1)
                      : 0;
    }
    return weight;
}

static uint64_t faults_of(const struct examination *examination)
{
    return findings_of_severity(&examination->findings, SEVERITY_ERROR) +
           findings_of_severity(&examination->findings, SEVERITY_WARNING);
}

static bool is_progress(const struct mending *mending, const struct proposal *proposal,
                        const struct examination *after)
{
    const struct examination *before = &mending->now;
    if (!after->is_module || weight_of(after, mending->rule) >= weight_of(before, mending->rule) ||
        weight_of(after, RULE_TRUNCATED) > weight_of(before, RULE_TRUNCATED) ||
        after->findings.totals[RULE_MGT_SHARED_DATA] >
            before->findings.totals[RULE_MGT_SHARED_DATA] ||
        (mending->rule == RULE_LOOP_OUT_OF_BOUNDS &&
         weight_of(after, RULE_SAMPLE_TOO_LONG) > weight_of(before, RULE_SAMPLE_TOO_LONG)) ||
        (examination_verdict(before) == VERDICT_VALID &&
         examination_verdict(after) != VERDICT_VALID)) {
        return false;
    }
    bool is_exact = examination_verdict(after) == VERDICT_VALID &&
                    after->module.declared_size == after->module.file.size;
    return (is_exact || !proposal->must_be_exact) &&
           (!proposal->must_explain_more || faults_of(after) + 1 < faults_of(before));
}

static void free_proposal(struct proposal *proposal)
{
    buffer_free(&proposal->bytes);
    buffer_free(&proposal->splices);
}

/* Under another profile, it would not be heard as it was. */
static enum likeness rank_of(const struct proposal *proposal)
{
    return proposal->changes_profile ? LIKENESS_DIFFERENT : proposal->likeness;
}

static void spend(struct mending *mending, uint64_t bytes)
{
    mending->bytes_left -= min_u64(mending->bytes_left, bytes);
}

static bool weigh(struct mending *mending, struct proposal *proposal)
{
    struct arena *arena = &mending->repair->arena;
    struct examination after;
    examine_module(&after, buffer_bytes(&proposal->bytes), mending->layout, &mending->examining);
    arena->state = after.failure.kind == FAILURE_MEMORY ? ARENA_OUT_OF_MEMORY : arena->state;
    bool helps = is_progress(mending, proposal, &after);
    if (helps) {
        struct hearing hearing =
            hear_both(mending->module, &after.module,
                      min_u64(TRIAL_TICKS, mending->options->limits.song_ticks), arena);
        proposal->likeness = hearing.likeness;
        proposal->changes_profile = hearing.new_profile != NULL;
        spend(mending, hearing.work * CHARGE_PER_CHANNEL_TICK);
    }
    examination_free(&after);
    return helps && (!has_proposal(mending) || rank_of(proposal) < rank_of(&mending->best));
}

bool offer(struct mending *mending, struct proposal *proposal, const char *format, ...)
{
    struct arena *arena = &mending->repair->arena;
    arena->state =
        proposal->bytes.failed || proposal->splices.failed ? ARENA_OUT_OF_MEMORY : arena->state;
    spend(mending, max_u64(proposal->bytes.size, LEAST_CHARGE));
    bool may_go_on = mending->bytes_left > 0 && arena->state == ARENA_OK;
    if (may_go_on && proposal->bytes.size <= mending->options->limits.module_bytes &&
        weigh(mending, proposal)) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(proposal->message, sizeof proposal->message, format, arguments);
        va_end(arguments);
        free_proposal(&mending->best);
        mending->best = *proposal;
    } else {
        free_proposal(proposal);
    }
    return !may_go_on || (has_proposal(mending) && (rank_of(&mending->best) != LIKENESS_DIFFERENT ||
                                                    mending->best.must_be_exact));
}

struct proposal copy_proposal(const struct mending *mending)
{
    struct proposal proposal = {0};
    buffer_append(&proposal.bytes, mending->repair->ledger.bytes.data,
                  mending->repair->ledger.bytes.size);
    return proposal;
}

void splice_proposal(struct proposal *proposal, const struct mending *mending, struct span removed,
                     struct bytes inserted)
{
    struct bytes present = buffer_bytes(&mending->repair->ledger.bytes);
    struct bytes rest = bytes_from(present, span_end(removed));
    proposal->bytes.size -= min_u64(proposal->bytes.size, present.size - removed.offset);
    buffer_append(&proposal->bytes, inserted.data, inserted.size);
    buffer_append(&proposal->bytes, rest.data, rest.size);
    buffer_append(&proposal->splices, &(struct splice){removed, inserted.size},
                  sizeof(struct splice));
}

bool offer_number(struct mending *mending, struct span field, uint64_t value, bool is_guess)
{
    const struct module *module = mending->module;
    if (field.length - 1 >= 4 || !bytes_hold(module->file, field.offset, field.length) ||
        value >> 8 * field.length != 0) {
        return false;
    }
    struct proposal proposal = copy_proposal(mending);
    proposal.must_be_exact = is_guess;
    if (!proposal.bytes.failed) {
        store_number((uint8_t *)proposal.bytes.data + field.offset, (unsigned)field.length,
                     module->format->order, value);
    }
    return offer(mending, &proposal, "In %s, %u became %" PRIu64 "%s.",
                 find_owner(module, &mending->now.map, field.offset).place.text,
                 load_number(module->file.data + field.offset, (unsigned)field.length,
                             module->format->order),
                 value, is_guess ? ", with which all else adds up" : "");
}

bool open_edition(struct mending *mending, struct edition *edition, struct arena *arena)
{
    const struct module *module = mending->module;
    struct buffer again = {0};
    if (!module->is_garbled && module->declared_size <= module->file.size &&
        edition_open(edition, module, arena)) {
        edition_write(edition, &again);
    }
    bool is_faithful =
        again.size == module->file.size && bytes_match(module->file, 0, again.data, again.size);
    if (again.failed || arena->state == ARENA_OUT_OF_MEMORY) {
        mending->repair->arena.state = ARENA_OUT_OF_MEMORY;
    }
    buffer_free(&again);
    return is_faithful;
}

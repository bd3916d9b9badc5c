/* Remedies for a file that has more or fewer bytes than it declares. */
#include "analyzers/forensics/size_cause.h"
#include "analyzers/repair/mending.h"
#include "formats/model/pcm.h"

#include <inttypes.h>

enum {
    /* More than any MOD can lack. Beyond it, and the file's own size, a length is what is wrong. */
    MOST_INVENTED = 4 << 20,
    LAST_ORDER = 127
};

static bool has_cause(const struct module *module, const char *kind)
{
    const char *found = explain_size(module).kind;
    return found != NULL && strcmp(found, kind) == 0;
}

static void insert_zeros(struct proposal *proposal, const struct mending *mending, uint64_t offset,
                         uint64_t count)
{
    struct buffer zeros = {0};
    buffer_fill(&zeros, count, 0);
    splice_proposal(proposal, mending, span_at(offset, 0), buffer_bytes(&zeros));
    proposal->bytes.failed |= zeros.failed;
    buffer_free(&zeros);
}

bool undo_text_transfer(struct mending *mending)
{
    struct bytes file = buffer_bytes(&mending->repair->ledger.bytes);
    if (explain_text_transfer(file).kind == NULL) {
        return false;
    }
    struct proposal *proposal = &mending->best;
    *proposal =
        (struct proposal){.message = "A transfer in text mode had put this CR before an LF.",
                          .likeness = LIKENESS_UNKNOWN};
    for (size_t i = 0; i < file.size; i++) {
        if (bytes_match(file, i, "\r\n", 2)) {
            buffer_append(&proposal->splices, &(struct splice){{i, 1}}, sizeof(struct splice));
        } else {
            buffer_add_char(&proposal->bytes, (char)file.data[i]);
        }
    }
    return true;
}

/* The first that the file does not hold whole; the count of samples if there is none. */
static uint32_t cut_sample(const struct module *module)
{
    uint32_t found = module->sample_count;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        found = span_holds(module->samples[i].data, module->file.size) ? i : found;
    }
    return found;
}

static void offer_donation(struct mending *mending, uint32_t index)
{
    struct arena *arena = &mending->repair->arena;
    struct donation donation = {0};
    mending->options->find_donor(mending->options->context, mending->module, index, &donation);
    if (donation.bytes.size > 0) {
        struct proposal proposal = copy_proposal(mending);
        splice_proposal(&proposal, mending, span_at(mending->module->file.size, 0),
                        buffer_bytes(&donation.bytes));
        proposal.donor = arena_string(arena, buffer_string(&donation.path));
        proposal.donor_member =
            donation.member.size > 0 ? arena_string(arena, buffer_string(&donation.member)) : NULL;
        offer(
            mending, &proposal,
            "From the cut in sample %u on, %zu bytes were taken from a module with the same sound.",
            index + 1, donation.bytes.size);
        mending->has_donor = has_proposal(mending);
    } else if (donation.doubt.kind == FAILURE_INVALID) {
        mending->repair->remark = donation.doubt;
    } else if (has_failed(&donation.doubt)) {
        mending->repair->failure = donation.doubt;
    }
    arena->state = donation.bytes.failed || donation.path.failed || donation.member.failed
                       ? ARENA_OUT_OF_MEMORY
                       : arena->state;
    buffer_free(&donation.bytes);
    buffer_free(&donation.path);
    buffer_free(&donation.member);
}

static void offer_silence(struct mending *mending)
{
    const struct module *module = mending->module;
    uint64_t missing = module->declared_size - module->file.size;
    struct proposal proposal = copy_proposal(mending);
    insert_zeros(&proposal, mending, module->file.size, missing);
    for (uint32_t i = 0; !proposal.bytes.failed && i < module->sample_count; i++) {
        const struct sample *sample = &module->samples[i];
        for (uint64_t at = max_u64(sample->data.offset, module->file.size);
             sample->coding == CODING_UNSIGNED &&
             at < min_u64(span_end(sample->data), module->declared_size);
             at++) {
            proposal.bytes.data[at] =
                (char)(!sample->is_16_bit || (at - sample->data.offset) % 2 == 1 ? 0x80 : 0);
        }
    }
    offer(mending, &proposal, "The %" PRIu64 " missing byte%s of sound became silence.", missing,
          plural(missing));
}

static void offer_empty_words(struct mending *mending)
{
    const struct module *module = mending->module;
    struct proposal proposal = copy_proposal(mending);
    uint64_t inserted = 0;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        const struct sample *sample = &module->samples[i];
        if (sample->length > 0 && sample_is_empty(module, sample)) {
            insert_zeros(&proposal, mending, sample->data.offset - inserted, sample->length);
            inserted += sample->length;
        }
    }
    offer(mending, &proposal,
          "An empty sample got the silent word that its tracker had not stored.");
}

void mend_truncation(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    uint32_t index = cut_sample(module);
    (void)finding;
    if (module->is_garbled || module->file.size < module->structure_size ||
        index == module->sample_count) {
        refuse(mending,
               "it is cut before its samples, so some of the music or its tables are lost");
        return;
    }
    if (module->declared_size - module->file.size > max_u64(MOST_INVENTED, module->file.size)) {
        refuse(mending,
               "it lacks far more than it holds, so a sample's length is probably what is wrong");
        return;
    }
    if (mending->options->find_donor != NULL && !mending->has_donor) {
        offer_donation(mending, index);
    }
    if (has_proposal(mending)) {
        return;
    }
    if (!mending->has_donor && has_cause(module, "text-mode-transfer")) {
        refuse(mending, "a transfer in text mode has dropped bytes, and nothing says where");
    } else if (!mending->has_donor && has_cause(module, "empty-samples-not-stored")) {
        offer_empty_words(mending);
    } else {
        offer_silence(mending);
    }
}

void mend_trailing_data(struct mending *mending, const struct finding *finding)
{
    struct proposal proposal = copy_proposal(mending);
    splice_proposal(&proposal, mending, finding->at, (struct bytes){0});
    offer(mending, &proposal, "The %" PRIu64 " byte%s after the declared end were cut off.",
          finding->at.length, plural(finding->at.length));
}

void mend_unpaired_block(struct mending *mending, const struct finding *finding)
{
    struct proposal proposal = copy_proposal(mending);
    insert_zeros(&proposal, mending, span_end(finding->at), finding->at.length);
    offer(mending, &proposal, "The last pattern got an empty block for channels 5 to 8.");
}

static void offer_count(struct mending *mending, struct span field, int64_t value,
                        bool must_explain_more)
{
    struct proposal proposal = copy_proposal(mending);
    proposal.must_explain_more = must_explain_more;
    if (!proposal.bytes.failed) {
        proposal.bytes.data[field.offset] = (char)value;
    }
    offer(mending, &proposal, "The number of patterns became the one that the file's size fits.");
}

/* A cut or a trailer may also be a whole number of patterns long, so more evidence is asked for. */
void mend_pattern_count(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    struct span field = module->format->writer->pattern_count_field;
    (void)finding;
    if (module->song_count == 0 || !has_cause(module, "wrong-pattern-count")) {
        return;
    }
    int64_t excess = (int64_t)module->file.size - (int64_t)module->declared_size;
    int64_t patterns = excess / module->pattern_size;
    if (field.length > 0) {
        offer_count(mending, field, module->file.data[field.offset] + patterns, true);
    } else if (excess < 0 && module->structure_size - (uint64_t)-excess <= module->file.size) {
        struct proposal proposal = copy_proposal(mending);
        insert_zeros(&proposal, mending, module->structure_size - (uint64_t)-excess,
                     (uint64_t)-excess);
        offer(mending, &proposal,
              "The patterns that the orders name, but that were not stored, became empty ones.");
    } else if (excess > 0 && module->songs->length <= LAST_ORDER &&
               !bytes_are_padding(bytes_slice(
                   module->file, span_at(module->structure_size, module->pattern_size)))) {
        offer_count(mending, order_span(module, module->songs, LAST_ORDER),
                    (module->pattern_count + patterns - 1) << module->order_shift, false);
    }
}

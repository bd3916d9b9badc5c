/* Remedies for samples. */
#include "analyzers/repair/mending.h"
#include "formats/model/pcm.h"

struct loop_trial {
    struct mending *mending;
    struct edition edition;
    uint32_t index;
};

static bool offer_loop(struct loop_trial *trial, uint32_t start, int64_t length, const char *words)
{
    const struct module *module = trial->mending->module;
    struct edited_sample *edited = &trial->edition.samples[trial->index];
    struct edited_sample before = *edited;
    struct proposal proposal = {0};
    struct buffer longer = {0};
    edited->fields.loop = length > module->format->empty_frames ? before.fields.loop : LOOP_OFF;
    edited->fields.loop_start = start;
    edited->fields.loop_length = length;
    if (edited->fields.loop != LOOP_OFF && start + length > before.fields.length) {
        buffer_append(&longer, before.data.data, before.data.size);
        for (; edited->fields.length < start + length + start % 2; edited->fields.length++) {
            pcm_put(&longer, module, &before.fields, 0);
        }
        edited->data = buffer_bytes(&longer);
        buffer_append(
            &proposal.splices,
            &(struct splice){{span_end(before.fields.data), 0}, longer.size - before.data.size},
            sizeof(struct splice));
    }
    edition_write(&trial->edition, &proposal.bytes);
    proposal.bytes.failed |= longer.failed;
    *edited = before;
    buffer_free(&longer);
    return offer(trial->mending, &proposal, "Sample %u %s.", trial->index + 1, words);
}

/* A loop that fits with a number halved was written in other units, and that is what was meant.
 * Otherwise it is the first that plays as before. */
static void offer_loops(struct loop_trial *trial)
{
    const struct module *module = trial->mending->module;
    const struct sample *sample = &module->samples[trial->index];
    int64_t start = sample->loop_start;
    int64_t length = sample->loop_length;
    bool counts_words =
        format_has(module, FORMAT_PERIODS) && !dialect_has(module, DIALECT_15_SAMPLES);
    if (counts_words && start / 2 + length <= sample->length) {
        offer_loop(trial, (uint32_t)(start / 4 * 2), length,
                   "had its loop start in bytes, which now counts words");
    } else if (sample->is_16_bit && module->format->cell_size == 0 && length > 1 &&
               start + length / 2 <= sample->length) {
        offer_loop(trial, sample->loop_start, length / 2,
                   "had its loop length in bytes, which now counts frames");
    } else if (!offer_loop(trial, sample->loop_start, length > 0 ? sample->length - start : 0,
                           length > 0 && sample->length > start ? "now loops to its own end"
                                                                : "no longer loops") &&
               !offer_loop(trial, 0, 0, "no longer loops") && length > 0 &&
               sample->coding <= CODING_UNSIGNED &&
               start + length < module->format->writer->longest_sample) {
        offer_loop(trial, sample->loop_start, length,
                   "was lengthened with silence to the end of its loop, which its player runs to");
    }
}

void mend_loop(struct mending *mending, const struct finding *finding)
{
    struct arena arena = arena_with_budget(mending->options->limits.held_bytes);
    struct loop_trial trial = {mending, .index = (uint32_t)finding->sample.value - 1};
    if (open_edition(mending, &trial.edition, &arena)) {
        offer_loops(&trial);
    }
    arena_free(&arena);
}

/* The fields of a MOD's loop that is none: from 0, for one word. */
void mend_idle_loop(struct mending *mending, const struct finding *finding)
{
    if (format_has(mending->module, FORMAT_PERIODS)) {
        offer_number(mending, finding->at, 1, false);
    }
}

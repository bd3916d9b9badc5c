/* Cuts to samples, whose sound is not ours to hand out and seldom matters. */
#include "analyzers/reduce/cuts.h"

#include "formats/model/pcm.h"

enum {
    WAVE_FRAMES = 32,
    SILENT_FRAMES = 2, /* which an Amiga repeats after the end */
    WAVE_STEP = 2048
};

static int16_t triangle(uint32_t frame)
{
    int32_t phase = (int32_t)((frame + WAVE_FRAMES / 4 - 1) % WAVE_FRAMES);
    int32_t height = (phase < WAVE_FRAMES / 2 ? phase : WAVE_FRAMES - phase) - WAVE_FRAMES / 4;
    return (int16_t)(frame < SILENT_FRAMES ? 0 : height * WAVE_STEP);
}

static struct edited_sample generated(struct cutting *cutting, struct sample fields)
{
    struct buffer wave = {0};
    fields.coding = fields.coding == CODING_UNSIGNED ? CODING_UNSIGNED : CODING_SIGNED;
    for (uint32_t frame = 0; frame < fields.length; frame++) {
        pcm_put(&wave, cutting->edition->source, &fields, triangle(frame));
    }
    uint8_t *data = arena_copy(cutting->arena, wave.data, wave.size, wave.size, 1);
    struct edited_sample sample = {fields, {data, data != NULL ? wave.size : 0}};
    cutting->arena->state = wave.failed ? ARENA_OUT_OF_MEMORY : cutting->arena->state;
    buffer_free(&wave);
    return sample;
}

static struct sample without_loop(struct sample fields)
{
    fields.loop = LOOP_OFF;
    fields.loop_start = 0;
    fields.loop_length = 0;
    return fields;
}

void drop_samples(struct cutting *cutting)
{
    for (uint32_t i = cutting->edition->sample_count; i-- > 0;) {
        struct edited_sample *sample = &cutting->edition->samples[i];
        if ((sample->fields.length > 0 || sample->fields.volume > 0) && is_chosen(cutting)) {
            *sample = (struct edited_sample){without_loop(sample->fields)};
            sample->fields.length = sample->fields.volume = 0;
            sample->fields.finetune = 0;
            sample->fields.name.length = 0;
        }
    }
}

static bool is_generated(const struct module *module, const struct sample *sample)
{
    struct pcm_cursor left = pcm_open(module, sample);
    struct pcm_cursor right = sample->is_stereo ? pcm_open_right(module, sample) : left;
    bool is_same = true;
    for (uint32_t frame = 0; is_same && frame < left.frames; frame++) {
        is_same = pcm_next(&left) == triangle(frame) && pcm_next(&right) == triangle(frame);
    }
    return is_same;
}

void generate_waves(struct cutting *cutting)
{
    for (uint32_t i = 0; i < cutting->edition->sample_count; i++) {
        struct edited_sample *sample = &cutting->edition->samples[i];
        if (!is_generated(cutting->edition->source, &sample->fields) && is_chosen(cutting)) {
            *sample = generated(cutting, sample->fields);
        }
    }
}

/* Lengths stay even, as a MOD counts words. */
static struct sample scaled(struct sample fields, uint32_t length)
{
    if (fields.loop != LOOP_OFF) {
        uint64_t end = (uint64_t)(fields.loop_start + fields.loop_length) * length / fields.length;
        fields.loop_start = (uint32_t)((uint64_t)fields.loop_start * length / fields.length) & ~1U;
        fields.loop_length = (int64_t)max_u64((end - fields.loop_start) & ~UINT64_C(1), 4);
        fields.loop_start = min_u32(fields.loop_start, length - (uint32_t)fields.loop_length);
    }
    fields.length = length;
    return fields;
}

/* Where a sample need only go on sounding. */
void loop_samples(struct cutting *cutting)
{
    for (uint32_t i = 0; i < cutting->edition->sample_count; i++) {
        struct sample fields = cutting->edition->samples[i].fields;
        if (fields.length > WAVE_FRAMES && fields.loop == LOOP_OFF && is_chosen(cutting)) {
            fields.loop = LOOP_FORWARD;
            fields.loop_start = 0;
            fields.loop_length = fields.length = WAVE_FRAMES;
            cutting->edition->samples[i] = generated(cutting, fields);
        }
    }
}

void shrink_samples(struct cutting *cutting)
{
    for (uint32_t i = 0; i < cutting->edition->sample_count; i++) {
        struct edited_sample *sample = &cutting->edition->samples[i];
        if (sample->fields.length > WAVE_FRAMES && is_chosen(cutting)) {
            *sample = generated(cutting, scaled(sample->fields, WAVE_FRAMES));
        }
    }
}

/* A thing to cut is one halving of one sample. */
void halve_samples(struct cutting *cutting)
{
    for (uint32_t i = 0; i < cutting->edition->sample_count; i++) {
        struct edited_sample *sample = &cutting->edition->samples[i];
        uint32_t length = sample->fields.length;
        for (uint32_t rest = length; rest >= 2 * WAVE_FRAMES; rest = rest / 4 * 2) {
            length = is_chosen(cutting) ? length / 4 * 2 : length;
        }
        if (length != sample->fields.length) {
            *sample = generated(cutting, scaled(sample->fields, length));
        }
    }
}

void cut_sample_settings(struct cutting *cutting)
{
    for (uint32_t i = 0; i < cutting->edition->sample_count; i++) {
        struct sample *fields = &cutting->edition->samples[i].fields;
        if (fields->finetune != 0 && is_chosen(cutting)) {
            fields->finetune = 0;
        }
        if (fields->loop != LOOP_OFF && is_chosen(cutting)) {
            *fields = without_loop(*fields);
        }
    }
}

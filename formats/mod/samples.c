/* The sample records and data of every MOD layout. */
#include "formats/mod/reading.h"
#include "formats/model/pcm.h"

/* By value, so that the compiler knows the fields and reads each with one load. */
static void load_record(const struct module *module, struct record record, struct sample *sample)
{
    sample->name = record_span(&record, MOD_NAME);
    sample->length_field = record_span(&record, MOD_LENGTH);
    sample->volume_field = record_span(&record, MOD_VOLUME);
    sample->loop_field = record_range(&record, MOD_LOOP_START, MOD_LOOP_LENGTH);
    sample->length = 2 * record_number(&record, MOD_LENGTH);
    sample->volume = (uint16_t)record_number(&record, MOD_VOLUME);
    sample->loop_start = record_number(&record, MOD_LOOP_START) * (has_15_samples(module) ? 1 : 2);
    sample->loop_length = INT64_C(2) * record_number(&record, MOD_LOOP_LENGTH);
    sample->loop = sample->length > 2 && sample->loop_length > 2 ? LOOP_FORWARD : LOOP_OFF;
    sample->coding = has_trait(tag_of(module), TRAIT_DELTA) ? CODING_DELTA : CODING_SIGNED;
}

static void load_finetune(struct loader *loader, const struct record *record, uint32_t index)
{
    struct sample *sample = &loader->module->samples[index];
    if (has_trait(tag_of(loader->module), TRAIT_HIS_MASTERS)) {
        /* Five bits with the sign reversed, halved to the usual eighths of a semitone. */
        int steps = (int)((record_number(record, MOD_FINETUNE) & 31) ^ 16) - 16;
        sample->finetune = (int8_t)clamp_i32(-steps / 2, -8, 7);
        sample->finetune_field = record_span(record, MOD_FINETUNE);
    } else {
        read_finetune(loader, record, MOD_FINETUNE, index);
    }
}

void mod_load_samples(struct loader *loader, struct mod_shape shape)
{
    struct module *module = loader->module;
    if (!add_samples(loader, shape.samples)) {
        return;
    }
    module->declared_samples = shape.samples;
    module->sample_count = 0;
    for (uint32_t i = 0; i < shape.samples; i++) {
        /* Unlike reader_record(), this tells the compiler the byte order. */
        struct record record;
        reader_claim_record(&loader->reader, &mod_sample_layout, mod_sample_offset(i),
                            (int32_t)i + 1);
        if (peek_mod_sample(module->file, i, &record)) {
            load_record(module, record, &module->samples[i]);
            load_finetune(loader, &record, module->sample_count++);
        }
    }
}

void mod_load_sample_data(struct loader *loader, uint64_t offset)
{
    struct module *module = loader->module;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        struct sample *sample = &module->samples[i];
        uint64_t size = sample->length;
        if (size > 0 && bytes_match_string(module->file, offset, ADPCM_MARK)) {
            sample->coding = CODING_ADPCM;
            size = ADPCM_HEADER_SIZE + divide_up(size, 2);
        }
        offset = claim_sample_data(loader, i, offset, size);
    }
}

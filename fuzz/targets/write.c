/* The writers. A valid module is written as it was, and without its text it is valid and plays
 * alike.
 */
#include "analyzers/repair/hearing.h"
#include "formats/model/edition.h"
#include "fuzz/harness.h"

enum {
    TICKS = 200
};

static void require_faithful_bare_copy(struct edition *edition, const struct layout *layout)
{
    struct examine_options options = harness_options();
    struct buffer bytes = {0};
    struct examination bare;
    edition->keeps_rest = false;
    edition_write(edition, &bytes);
    examine_module(&bare, buffer_bytes(&bytes), layout, &options);
    require_sound_examination(&bare);
    REQUIRE(text_of_field(&bare.module, bare.module.title).size == 0);
    /* Where only its size or its spare bytes showed how to read it, a bare copy is read otherwise.
     */
    if (bare.module.channels == edition->source->channels &&
        bare.module.pattern_count == edition->source->pattern_count) {
        REQUIRE(examination_verdict(&bare) == VERDICT_VALID);
        REQUIRE(hear_both(edition->source, &bare.module, TICKS, &bare.arena).likeness !=
                LIKENESS_DIFFERENT);
    }
    examination_free(&bare);
    buffer_free(&bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    const struct layout *layout = layout_of(input);
    struct examine_options options = harness_options();
    struct examination examination;
    examine_module(&examination, input, layout, &options);
    if (examination_verdict(&examination) == VERDICT_VALID) {
        struct edition edition;
        struct buffer bytes = {0};
        REQUIRE(edition_open(&edition, &examination.module, &examination.arena));
        edition_write(&edition, &bytes);
        REQUIRE(bytes.size == size && bytes_match(input, 0, bytes.data, size));
        buffer_free(&bytes);
        require_faithful_bare_copy(&edition, layout);
    }
    examination_free(&examination);
    return 0;
}

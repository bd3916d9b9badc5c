#include "tests/support/rewriting.h"

#include "analyzers/examination.h"
#include "analyzers/repair/hearing.h"
#include "formats/model/edition.h"
#include "tests/support/suite.h"

static void check_bare(struct examination *original, struct edition *edition,
                       const struct layout *layout, const char *name)
{
    struct buffer bytes = {0};
    struct examination bare;
    edition->keeps_rest = false;
    edition_write(edition, &bytes);
    examine_module(&bare, buffer_bytes(&bytes), layout,
                   &(struct examine_options){.limits = default_limits()});
    ck_assert_msg(examination_verdict(&bare) == VERDICT_VALID, "%s is invalid when bare", name);
    ck_assert_uint_eq(text_of_field(&bare.module, bare.module.title).size, 0);
    ck_assert_msg(hear_both(&original->module, &bare.module, UINT32_MAX, &bare.arena).likeness ==
                      LIKENESS_SAME,
                  "%s plays otherwise when bare", name);
    examination_free(&bare);
    buffer_free(&bytes);
}

bool check_rewriting(struct bytes file, const struct layout *layout, const char *name)
{
    struct examination examination;
    examine_module(&examination, file, layout,
                   &(struct examine_options){.limits = default_limits()});
    bool is_valid = examination_verdict(&examination) == VERDICT_VALID;
    if (is_valid) {
        struct edition edition;
        struct buffer bytes = {0};
        ck_assert(edition_open(&edition, &examination.module, &examination.arena));
        edition_write(&edition, &bytes);
        ck_assert_msg(bytes.size == file.size && bytes_match(file, 0, bytes.data, bytes.size),
                      "%s is written otherwise", name);
        buffer_free(&bytes);
        check_bare(&examination, &edition, layout, name);
    }
    examination_free(&examination);
    return is_valid;
}

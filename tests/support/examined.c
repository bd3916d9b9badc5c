#include "tests/support/examined.h"

#include "corpus/builder/catalogue.h"
#include "tests/support/replay_case.h"

void examined_build(struct examined *examined, struct sketch sketch)
{
    *examined = (struct examined){.options = {.limits = default_limits(), .wants_map = true}};
    sketch = with_default_samples(sketch);
    build_module(&sketch, &examined->file);
}

void examined_build_clean(struct examined *examined, const char *corpus_name)
{
    examined_build(examined, *clean_sketch_named(corpus_name));
}

const struct module *examined_run(struct examined *examined)
{
    struct bytes file = buffer_bytes(&examined->file);
    const struct layout *layout = detect_layout((struct probe_input){file, file.size}).layout;
    ck_assert_ptr_nonnull(layout);
    examination_free(&examined->examination);
    examine_module(&examined->examination, file, layout, &examined->options);
    ck_assert(inspect_module(&examined->inspection, &examined->examination,
                             &examined->options.limits, &(struct failure){0}));
    return &examined->examination.module;
}

void examined_free(struct examined *examined)
{
    examination_free(&examined->examination);
    buffer_free(&examined->file);
}

const struct finding *finding_of(const struct examined *examined, enum rule rule)
{
    const struct findings *findings = &examined->examination.findings;
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->items[i].rule == rule) {
            return &findings->items[i];
        }
    }
    return NULL;
}

const struct hidden *hidden_of(const struct examined *examined, enum hidden_kind kind)
{
    const struct hidden_list *hidden = &examined->inspection.hidden;
    for (size_t i = 0; i < hidden->count; i++) {
        if (hidden->items[i].kind == kind) {
            return &hidden->items[i];
        }
    }
    return NULL;
}

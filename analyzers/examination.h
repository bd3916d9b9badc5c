/* One file, loaded and checked against every rule. */
#ifndef MODSCOPE_ANALYZERS_EXAMINATION_H
#define MODSCOPE_ANALYZERS_EXAMINATION_H

#include "core/failure.h"
#include "core/finding_list.h"
#include "core/limits.h"
#include "core/sha256.h"
#include "formats/siblings.h"
#include "formats/unpack.h"

struct examine_options {
    struct limits limits;
    const bool *ignored;     /* by rule, or NULL */
    uint64_t held_already;   /* by the containers around the file */
    const struct item *item; /* beside which a side file is looked for, or NULL */
    /* NULL not to look. It is given so that the library, which never does, links no unpacker. */
    struct sibling (*find_sibling)(const struct item *item, const char *const *endings);
    const struct sibling *side_file; /* to take instead of looking; without a name, it is none */
    struct recovery recovery;
    bool expects_side_file; /* so that one is looked for, whatever the module suggests */
    bool wants_map;
    bool wants_hash;
    bool loads_only; /* for callers that want the module and not its faults */
};

/* It points into itself, so it must not be moved. */
struct examination {
    struct arena arena;
    struct findings findings;
    struct module module;
    struct byte_map map;
    struct byte_map side_map; /* of its side file, or of itself if it is one */
    uint64_t size;
    bool is_module, is_deleted;
    struct sha256_text sha256; /* empty unless asked for */
    struct finding refusal;    /* kept here, because it may be about memory */
    struct failure failure;    /* why it is unreadable, as a sentence; or none */
};

/* Each of these begins an examination, which examination_free ends. */
void examine_item(struct examination *examination, struct item *item,
                  const struct examine_options *options);
void examine_module(struct examination *examination, struct bytes file, const struct layout *layout,
                    const struct examine_options *options);
void examine_unreadable(struct examination *examination, uint64_t size, struct failure cause);

void examination_free(struct examination *examination);

static inline enum verdict examination_verdict(const struct examination *examination)
{
    return findings_verdict(&examination->findings, examination->is_module);
}

#endif

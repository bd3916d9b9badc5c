/* Mends a module, one fault at a time, each by the first remedy that leaves its replay as it was.
 */
#ifndef MODSCOPE_ANALYZERS_REPAIR_REPAIR_H
#define MODSCOPE_ANALYZERS_REPAIR_REPAIR_H

#include "analyzers/examination.h"
#include "analyzers/repair/hearing.h"
#include "analyzers/repair/ledger.h"

/* What another module holds of the end of this one. */
struct donation {
    struct buffer bytes, path, member;
    struct failure doubt; /* why there is none, if that is worth saying */
};

struct repair_options {
    struct limits limits;
    const bool *fixes; /* by rule: the warnings and notes to mend too; or NULL */
    /* Fills a donation for the sample in which the module is cut. Or NULL. */
    void (*find_donor)(void *context, const struct module *module, uint32_t sample_index,
                       struct donation *donation);
    void *context;
    uint64_t most_trials; /* of remedies on a small file; 0 for the usual */
};

/* It must not be moved. */
struct repair {
    struct arena arena;
    struct ledger ledger;
    enum verdict verdict; /* afterwards */
    bool is_changed;      /* the ledger holds a valid file that differs from the input */
    struct hearing hearing;
    struct failure remark;  /* why an error stays, or a warning that was to be mended; or none */
    struct failure failure; /* that kept it from being tried to the end */
};

bool has_remedy(enum rule rule);

/* `original` is the examination of these bytes; they need not have been recognised. */
void repair_module(struct repair *repair, struct bytes input, const struct examination *original,
                   const struct layout *layout, const struct repair_options *options);
void repair_free(struct repair *repair);

#endif

/* What a file system can say for the bytes that it gave for a file. */
#ifndef MODSCOPE_FORMATS_DISKS_RECOVERY_H
#define MODSCOPE_FORMATS_DISKS_RECOVERY_H

#include "core/findings.h"

/* From best to worst. */
enum assurance {
    ASSURANCE_VOUCHED,
    ASSURANCE_FLAWED, /* the way to the file has a fault, which cost none of its bytes */
    ASSURANCE_DOUBTFUL,
    ASSURANCE_INCOMPLETE
};

struct recovery {
    bool is_deleted;
    enum assurance assurance;
    struct span at;     /* within the file: from the first to the last byte concerned */
    const char *reason; /* a sentence; NULL if it is vouched for */
};

#define WHOLE_FILE span_at(0, INT64_MAX)

const char *assurance_name(enum assurance assurance);

/* Keeps the first reason of the worst kind. */
void recovery_lower(struct recovery *recovery, enum assurance assurance, struct span at,
                    const char *reason);

/* Of a part of the file, counted from that part's start. */
struct recovery recovery_of_part(struct recovery whole, struct span part);

void report_recovery(const struct recovery *recovery, struct findings *findings);

#endif

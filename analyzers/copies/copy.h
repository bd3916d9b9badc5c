/* One module among its copies: which of two is the better, and how one differs from another. */
#ifndef MODSCOPE_ANALYZERS_COPIES_COPY_H
#define MODSCOPE_ANALYZERS_COPIES_COPY_H

#include "core/buffer.h"

/* In the order in which they rank copies. */
enum merit {
    MERIT_DOUBT,   /* 1 if its disk cannot vouch for it, 2 if blocks are lost */
    MERIT_SOUND,   /* frames of its samples, without silence at their ends */
    MERIT_MISSING, /* bytes */
    MERIT_ERRORS,
    MERIT_NAMES,    /* the title and sample names that are not blank */
    MERIT_TRAILING, /* bytes */
    MERIT_UNPLAYED, /* patterns */
    MERIT_WARNINGS,
    MERIT_DELETED,
    MERIT_COUNT
};

struct copy {
    const char *path, *member; /* the second may be NULL */
    const char *sha256, *verdict, *format, *title;
    uint64_t size;
    int64_t merits[MERIT_COUNT];
    uint32_t passages;        /* this and the next only in versions */
    uint32_t shared_passages; /* with the group's best */
    bool has_other_sounds;    /* than the best, though the same cells */
    uint32_t sample;          /* that holds a group's sound, from 1; else 0 */
    /* Where it is on record. */
    size_t store;
    int64_t id;
    uint64_t song;
    const char *location; /* the absolute path */
    bool is_subject;      /* it was asked about */
};

enum copy_kind {
    COPY_IDENTICAL,
    COPY_SAME_SONG,
    COPY_VERSION,
    COPY_SAMPLE,
    COPY_KIND_COUNT
};

/* The best comes first. */
struct copy_group {
    enum copy_kind kind;
    const struct copy *copies;
    size_t count;
};

const char *copy_kind_name(enum copy_kind kind);

/* For qsort: the better one first, and then by name. */
int compare_copies(const void *left, const void *right);

/* For the first: why it is the best. For another: what it lacks or adds. */
void describe_copy(struct buffer *out, const struct copy_group *group, size_t index);

#endif

/* Delta debugging: the smallest valid module that still shows something. */
#ifndef MODSCOPE_ANALYZERS_REDUCE_REDUCTION_H
#define MODSCOPE_ANALYZERS_REDUCE_REDUCTION_H

#include "analyzers/examination.h"

struct reduction_task {
    struct limits limits;
    uint64_t most_runs; /* of `still_shows` */
    /* Sets the failure, if it cannot tell. */
    bool (*still_shows)(void *context, const struct module *module, uint32_t song,
                        struct failure *failure);
    void *context;
};

/* It must not be moved. */
struct reduction {
    struct buffer bytes; /* empty if there is no result, and the remark says why */
    struct examination examination;
    struct sibling side_file;
    uint32_t song; /* from 1: a subsong keeps its number, and any other becomes the first */
    uint64_t runs;
    bool is_minimal; /* no single further cut keeps it; false if the runs ran out first */
    struct failure remark;
    struct failure failure; /* that kept it from being tried to the end */
};

/* The module must outlive the reduction. */
void reduce_module(struct reduction *reduction, const struct module *module, uint32_t song,
                   const struct layout *layout, const struct reduction_task *task);
void reduction_free(struct reduction *reduction);

#endif

/* A module of our own making, changed by a test and then checked against every rule. */
#ifndef MODSCOPE_TESTS_SUPPORT_EXAMINED_H
#define MODSCOPE_TESTS_SUPPORT_EXAMINED_H

#include "analyzers/forensics/inspection.h"
#include "corpus/builder/sketch.h"

/* It must not be moved once it is examined. */
struct examined {
    struct buffer file;
    struct examine_options options;
    struct examination examination;
    struct inspection inspection;
};

/* A sketch without samples gets the default ones. */
void examined_build(struct examined *examined, struct sketch sketch);
void examined_build_clean(struct examined *examined, const char *corpus_name);

/* Examines and inspects the file as it now is. Fails the test if it is no module. */
const struct module *examined_run(struct examined *examined);
void examined_free(struct examined *examined);

/* The first of its kind, or NULL. */
const struct finding *finding_of(const struct examined *examined, enum rule rule);
const struct hidden *hidden_of(const struct examined *examined, enum hidden_kind kind);

#endif

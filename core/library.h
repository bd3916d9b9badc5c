/* Libraries that are loaded only by the commands that use them, so that the others start fast. */
#ifndef MODSCOPE_CORE_LIBRARY_H
#define MODSCOPE_CORE_LIBRARY_H

#include "core/failure.h"

/* For a macro that lists a library's functions: the members of a table, and their names. */
#define LIBRARY_SLOT(function)                                                                     \
    __typeof__(function) *function; /* NOLINT(bugprone-macro-parentheses) */
#define LIBRARY_NAME(function) #function,

/* Fills a table of functions from `names`, which NULL ends. The library then stays loaded. */
bool load_library(const char *file, const char *const *names, void *table, struct failure *failure);

#endif

/* What the public handle of a module hides. */
#ifndef MODSCOPE_API_HANDLE_H
#define MODSCOPE_API_HANDLE_H

#include "analyzers/examination.h"

#include <modscope/modscope.h>

struct modscope_module {
    struct examination examination;
    modscope_info info;
    modscope_finding *findings;
    uint8_t bytes[];
};

#endif

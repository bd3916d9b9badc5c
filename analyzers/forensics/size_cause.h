/* The likeliest reason why a file's size is not what it declares. */
#ifndef MODSCOPE_ANALYZERS_FORENSICS_SIZE_CAUSE_H
#define MODSCOPE_ANALYZERS_FORENSICS_SIZE_CAUSE_H

#include "formats/model/module.h"

struct size_cause {
    const char *kind; /* NULL if the size is right */
    char text[256];
};

struct size_cause explain_size(const struct module *module);

/* Whether the bytes are a module once a transfer's added carriage returns are taken out. It
 * works on a file that is too shifted to be recognised. */
struct size_cause explain_text_transfer(struct bytes file);

#endif

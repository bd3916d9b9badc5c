/* Which program probably wrote a file, and why. */
#ifndef MODSCOPE_ANALYZERS_FORENSICS_PROVENANCE_H
#define MODSCOPE_ANALYZERS_FORENSICS_PROVENANCE_H

#include "formats/model/forensics.h"

struct provenance guess_provenance(const struct module *module);

#endif

/* What a file is, going by its head: a module, unless an archive that stores one outweighs it. */
#ifndef MODSCOPE_FORMATS_IDENTIFY_H
#define MODSCOPE_FORMATS_IDENTIFY_H

#include "formats/load.h"

struct detection identify(struct probe_input input);

#endif

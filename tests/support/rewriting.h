/* What every format's writer promises. */
#ifndef MODSCOPE_TESTS_SUPPORT_REWRITING_H
#define MODSCOPE_TESTS_SUPPORT_REWRITING_H

#include "formats/load.h"

/* If the file is valid, writing it gives the same bytes; and written bare, it is valid, has no text
 * and plays the same. Returns whether it was valid. */
bool check_rewriting(struct bytes file, const struct layout *layout, const char *name);

#endif

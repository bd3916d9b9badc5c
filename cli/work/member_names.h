/* Whether what a user typed names a member. */
#ifndef MODSCOPE_CLI_WORK_MEMBER_NAMES_H
#define MODSCOPE_CLI_WORK_MEMBER_NAMES_H

#include "formats/unpack.h"

/* It may be the member's bytes, or any form in which a report or a listing shows them, with its
 * accents composed or not. */
bool names_member(const char *typed, const struct item *item);

/* A line for --version. */
const char *unicode_support(void);

#endif

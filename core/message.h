/* snprintf for the messages of findings. A damaged file has dozens, and the C library's took a
 * tenth of a fuzzing harness's time. */
#ifndef MODSCOPE_CORE_MESSAGE_H
#define MODSCOPE_CORE_MESSAGE_H

#include "core/arithmetic.h"

#include <stdarg.h>

/* These write what snprintf would, and return the length that was written. `size` is not 0. */
size_t print_message(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3);
size_t print_message_from(char *out, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

#endif

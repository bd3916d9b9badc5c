/* Exit statuses, and the lines on standard error that go with trouble. */
#ifndef MODSCOPE_CLI_IO_COMPLAINT_H
#define MODSCOPE_CLI_IO_COMPLAINT_H

#include "core/buffer.h"

/* A higher one wins. */
enum status {
    STATUS_PASSED,
    STATUS_FAULTS,
    STATUS_TROUBLE
};

static inline enum status worse(enum status a, enum status b)
{
    return a > b ? a : b;
}

/* These print "modscope: ...", with anything unsafe escaped, and return STATUS_TROUBLE. */
enum status complain(const char *format, ...) PRINTF_LIKE(1);
enum status complain_about(const char *path, const char *member, const char *message);
enum status complain_of_memory(void);

/* The same line, into a buffer. */
void put_complaint(struct buffer *out, const char *path, const char *member, const char *message);

#endif

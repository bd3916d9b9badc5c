/* A growing run of bytes. After a failed allocation it ignores writes and says so in `failed`. */
#ifndef MODSCOPE_CORE_BUFFER_H
#define MODSCOPE_CORE_BUFFER_H

#include "core/bytes.h"

struct buffer {
    char *data;
    size_t size;
    size_t capacity;
    bool failed;
};

void buffer_free(struct buffer *buffer);

/* Makes the capacity exactly `capacity`, if it is smaller. */
bool buffer_set_capacity(struct buffer *buffer, size_t capacity);

/* Room for `length` more bytes, or NULL. The caller adds what it wrote to `size`. */
char *buffer_reserve(struct buffer *buffer, size_t length);

void buffer_append(struct buffer *buffer, const void *data, size_t length);
void buffer_fill(struct buffer *buffer, size_t length, uint8_t byte);
void buffer_add(struct buffer *buffer, const char *string);
void buffer_add_char(struct buffer *buffer, char character);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_drop_front(struct buffer *buffer, size_t length);

/* The contents with a terminator; "" after a failure. */
const char *buffer_string(struct buffer *buffer);

static inline struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){(const uint8_t *)buffer->data, buffer->size};
}

#endif

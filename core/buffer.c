#include "core/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SMALLEST_CAPACITY = 256
};

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

bool buffer_set_capacity(struct buffer *buffer, size_t capacity)
{
    if (!buffer->failed && capacity > buffer->capacity) {
        char *data = realloc(buffer->data, capacity);
        buffer->failed = data == NULL;
        if (data != NULL) {
            buffer->data = data;
            buffer->capacity = capacity;
        }
    }
    return !buffer->failed;
}

char *buffer_reserve(struct buffer *buffer, size_t length)
{
    buffer->failed |= length > SIZE_MAX / 4;
    if (buffer->data == NULL || length > buffer->capacity - buffer->size) {
        size_t doubled = max_u64(2 * buffer->capacity, SMALLEST_CAPACITY);
        buffer_set_capacity(buffer, max_u64(doubled, buffer->size + length));
    }
    return buffer->failed ? NULL : buffer->data + buffer->size;
}

void buffer_append(struct buffer *buffer, const void *data, size_t length)
{
    char *end = length > 0 ? buffer_reserve(buffer, length) : NULL;
    if (end != NULL) {
        memcpy(end, data, length);
        buffer->size += length;
    }
}

void buffer_fill(struct buffer *buffer, size_t length, uint8_t byte)
{
    char *room = length > 0 ? buffer_reserve(buffer, length) : NULL;
    if (room != NULL) {
        memset(room, byte, length);
        buffer->size += length;
    }
}

void buffer_add(struct buffer *buffer, const char *string)
{
    buffer_append(buffer, string, strlen(string));
}

void buffer_add_char(struct buffer *buffer, char character)
{
    buffer_append(buffer, &character, 1);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    size_t room = SMALLEST_CAPACITY;
    for (char *end = buffer_reserve(buffer, room); end != NULL;
         end = buffer_reserve(buffer, room)) {
        va_list arguments;
        va_start(arguments, format);
        size_t length = (size_t)vsnprintf(end, room, format, arguments);
        va_end(arguments);
        if (length < room) {
            buffer->size += length;
            return;
        }
        /* An error reads as SIZE_MAX, which must not wrap to 0: asking for it fails the buffer. */
        room = max_u64(length, length + 1);
    }
}

void buffer_drop_front(struct buffer *buffer, size_t length)
{
    if (length > 0) {
        buffer->size -= length;
        memmove(buffer->data, buffer->data + length, buffer->size);
    }
}

const char *buffer_string(struct buffer *buffer)
{
    char *end = buffer_reserve(buffer, 1);
    if (end == NULL) {
        return "";
    }
    *end = '\0';
    return buffer->data;
}

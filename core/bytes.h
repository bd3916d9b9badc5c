/* Borrowed bytes, and places within them. */
#ifndef MODSCOPE_CORE_BYTES_H
#define MODSCOPE_CORE_BYTES_H

#include "core/arithmetic.h"

#include <string.h>

struct bytes {
    const uint8_t *data;
    size_t size;
};

struct span {
    uint64_t offset;
    uint64_t length;
};

enum byte_order {
    ORDER_BIG_ENDIAN,
    ORDER_LITTLE_ENDIAN
};

static inline struct span span_at(uint64_t offset, uint64_t length)
{
    return (struct span){offset, length};
}

static inline uint64_t span_end(struct span span)
{
    return span.offset + span.length;
}

/* The part of a span that lies before `end`. */
static inline struct span span_clip(struct span span, uint64_t end)
{
    uint64_t offset = min_u64(span.offset, end);
    return span_at(offset, min_u64(span.length, end - offset));
}

static inline bool span_holds(struct span span, uint64_t offset)
{
    return offset >= span.offset && offset - span.offset < span.length;
}

static inline bool bytes_hold(struct bytes bytes, uint64_t offset, uint64_t length)
{
    return offset <= bytes.size && length <= bytes.size - offset;
}

/* As much of the span as is there. */
static inline struct bytes bytes_slice(struct bytes bytes, struct span span)
{
    struct span present = span_clip(span, bytes.size);
    return (struct bytes){present.offset > 0 ? bytes.data + present.offset : bytes.data,
                          (size_t)present.length};
}

static inline struct bytes bytes_from(struct bytes bytes, uint64_t offset)
{
    return bytes_slice(bytes, span_at(offset, bytes.size));
}

static inline struct bytes bytes_of_string(const char *string)
{
    return (struct bytes){(const uint8_t *)string, strlen(string)};
}

/* Without any of these characters at its end. */
static inline struct bytes bytes_trim_end(struct bytes bytes, const char *characters)
{
    while (bytes.size > 0 && bytes.data[bytes.size - 1] != '\0' &&
           strchr(characters, bytes.data[bytes.size - 1]) != NULL) {
        bytes.size--;
    }
    return bytes;
}

static inline bool bytes_match(struct bytes bytes, uint64_t offset, const void *text, size_t length)
{
    return length > 0 && bytes_hold(bytes, offset, length) &&
           memcmp(bytes.data + offset, text, length) == 0;
}

static inline bool bytes_match_string(struct bytes bytes, uint64_t offset, const char *text)
{
    return bytes_match(bytes, offset, text, strlen(text));
}

/* Zeros, or the end-of-file mark with which CP/M and XMODEM fill a last block. */
static inline bool bytes_are_padding(struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++) {
        if (bytes.data[i] != 0 && bytes.data[i] != 0x1A) {
            return false;
        }
    }
    return true;
}

static inline uint32_t load_be16(const uint8_t *at)
{
    return (uint32_t)at[0] << 8 | at[1];
}

static inline uint32_t load_be32(const uint8_t *at)
{
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static inline uint32_t load_le16(const uint8_t *at)
{
    return (uint32_t)at[1] << 8 | at[0];
}

static inline uint32_t load_le32(const uint8_t *at)
{
    return (uint32_t)at[3] << 24 | (uint32_t)at[2] << 16 | (uint32_t)at[1] << 8 | at[0];
}

static inline uint64_t load_le64(const uint8_t *at)
{
    return (uint64_t)load_le32(at + 4) << 32 | load_le32(at);
}

static inline void store_le32(uint8_t *at, uint32_t value)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap32(value);
#endif
    memcpy(at, &value, sizeof value);
}

static inline void store_le64(uint8_t *at, uint64_t value)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    memcpy(at, &value, sizeof value);
}

/* `size` is 1 to 4. */
static inline uint32_t load_number(const uint8_t *at, unsigned size, enum byte_order order)
{
    if (size <= 2) {
        return size == 1 ? at[0] : (order == ORDER_BIG_ENDIAN ? load_be16 : load_le16)(at);
    }
    uint32_t value = 0;
    for (unsigned i = 0; i < size; i++) {
        value = value << 8 | at[order == ORDER_BIG_ENDIAN ? i : size - 1 - i];
    }
    return value;
}

static inline void store_number(uint8_t *at, unsigned size, enum byte_order order, uint64_t value)
{
    for (unsigned i = 0; i < size; i++) {
        at[order == ORDER_BIG_ENDIAN ? size - 1 - i : i] = (uint8_t)(value >> 8 * i);
    }
}

#endif

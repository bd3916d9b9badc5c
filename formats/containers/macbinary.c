/* MacBinary, which puts a Macintosh file's name and two forks into one. The data fork is taken. */
#include "formats/containers/list.h"

enum {
    HEADER_SIZE = 128,
    AT_NAME_LENGTH = 1,
    AT_NAME = 2,
    LONGEST_NAME = 63,
    AT_FIRST_ZERO = 74,
    AT_SECOND_ZERO = 82,
    AT_DATA_SIZE = 83,
    AT_RESOURCE_SIZE = 87,
    AT_LATER_FIELDS = 101,
    AT_EXTRA_HEADER = 120,
    AT_CRC = 124,
    CRC_POLYNOMIAL = 0x1021
};

static uint32_t header_crc(const uint8_t *header)
{
    uint32_t crc = 0;
    for (size_t bit = 0; bit < (size_t)8 * AT_CRC; bit++) {
        crc = (crc << 1 ^ ((crc >> 15 ^ header[bit / 8] >> (7 - bit % 8)) & 1) * CRC_POLYNOMIAL) &
              0xFFFF;
    }
    return crc;
}

/* The first version has no checksum, so only its size can tell. */
static enum sign probe(struct bytes head)
{
    if (head.size < HEADER_SIZE || head.data[0] != 0 ||
        head.data[AT_NAME_LENGTH] - 1U >= LONGEST_NAME || head.data[AT_FIRST_ZERO] != 0 ||
        head.data[AT_SECOND_ZERO] != 0 ||
        memchr(head.data + AT_NAME, 0, head.data[AT_NAME_LENGTH]) != NULL) {
        return SIGN_NONE;
    }
    if (header_crc(head.data) == load_be16(head.data + AT_CRC)) {
        return SIGN_PROVEN;
    }
    bool is_first_version = load_be32(head.data + AT_DATA_SIZE) > 0 &&
                            bytes_are_padding(bytes_slice(
                                head, span_at(AT_LATER_FIELDS, HEADER_SIZE - AT_LATER_FIELDS)));
    return is_first_version ? SIGN_DOUBTFUL : SIGN_NONE;
}

static uint64_t padded(uint64_t size)
{
    return divide_up(size, HEADER_SIZE) * HEADER_SIZE;
}

static void open_macbinary(struct container *container)
{
    struct bytes file = stream_peek(container->content->stream, HEADER_SIZE);
    struct span fork = span_at(HEADER_SIZE + padded(load_be16(file.data + AT_EXTRA_HEADER)),
                               load_be32(file.data + AT_DATA_SIZE));
    uint64_t whole_size = padded(span_end(fork)) + padded(load_be32(file.data + AT_RESOURCE_SIZE));
    container->is_mistaken =
        probe(file) == SIGN_DOUBTFUL && (container->content->size == UNKNOWN_SIZE ||
                                         padded(container->content->size) != whole_size);
    if (container->is_mistaken || !content_hold(container->content, &file)) {
        return;
    }
    char name[LONGEST_NAME + 1] = "";
    memcpy(name, file.data + AT_NAME, file.data[AT_NAME_LENGTH]);
    if (span_end(fork) > file.size) {
        container_damaged(container, "it is cut short");
    }
    container_take_bytes(container, name, bytes_slice(file, fork));
}

const struct container_format macbinary_container = {"MacBinary", CONTAINER_ARCHIVE, probe,
                                                     open_macbinary};

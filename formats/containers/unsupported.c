/* Packers that no library of ours undoes. They are named, so that nothing in them passes unseen. */
#include "formats/containers/list.h"

#include <zlib.h>

#define TEXT(text) (text), sizeof(text) - 1

enum {
    ARJ_HEADER = 4,
    ARC_HIGHEST_METHOD = 11,
    ARC_NAME = 2,
    ARC_NAME_SIZE = 13,
    ARC_PACKED_SIZE = 15,
    ARC_SIZE = 25,
    ARC_HEADER_SIZE = 29,
    ARC_LARGEST_FILE = 1 << 24
};

static const struct {
    const char *text;
    size_t length;
    const char *name;
    size_t offset;
} signatures[] = {
    {TEXT("ICE!"), "Pack-Ice (ICE!)"},       {TEXT("Ice!"), "Pack-Ice (ICE!)"},
    {TEXT("PX20"), "encrypted PowerPacker"}, {TEXT("LZX\0"), "LZX"},
    {TEXT("\xDC\xA7\xC4\xFD"), "ZOO", 20},   {TEXT("**ACE**"), "ACE", 7},
    {TEXT("rLau"), "StuffIt", 10},           {TEXT("MSCF\0\0\0\0"), "Microsoft's CAB"},
};

static bool is_arj(struct bytes head)
{
    size_t size = head.size >= ARJ_HEADER ? load_le16(head.data + 2) : 0;
    return bytes_match_string(head, 0, "\x60\xEA") && size > 0 &&
           bytes_hold(head, ARJ_HEADER, size + 4) &&
           crc32_z(0, head.data + ARJ_HEADER, size) == load_le32(head.data + ARJ_HEADER + size);
}

/* Its signature is one byte, so a name and two sizes must make sense too. */
static bool is_arc(struct bytes head)
{
    if (head.size < ARC_HEADER_SIZE || head.data[0] != 0x1A ||
        head.data[1] - 1U >= ARC_HIGHEST_METHOD) {
        return false;
    }
    size_t length = 0;
    while (length < ARC_NAME_SIZE && head.data[ARC_NAME + length] > ' ' &&
           head.data[ARC_NAME + length] <= '~') {
        length++;
    }
    uint32_t packed_size = load_le32(head.data + ARC_PACKED_SIZE);
    return length > 0 && length < ARC_NAME_SIZE && head.data[ARC_NAME + length] == 0 &&
           packed_size < ARC_LARGEST_FILE &&
           (head.data[1] == 1 || (load_le32(head.data + ARC_SIZE) < ARC_LARGEST_FILE &&
                                  packed_size <= 2 * load_le32(head.data + ARC_SIZE))) &&
           (!bytes_hold(head, ARC_HEADER_SIZE + packed_size, 1) || head.data[1] == 1 ||
            head.data[ARC_HEADER_SIZE + packed_size] == 0x1A);
}

static const char *name_packer(struct bytes head)
{
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (bytes_match(head, signatures[i].offset, signatures[i].text, signatures[i].length)) {
            return signatures[i].name;
        }
    }
    if (is_arj(head)) {
        return "ARJ";
    }
    return is_arc(head) ? "ARC" : NULL;
}

static enum sign probe(struct bytes head)
{
    return sign_if(name_packer(head) != NULL);
}

static void refuse(struct container *container)
{
    failure_set(
        &container->failure, FAILURE_UNSUPPORTED,
        "it is packed with %s, which modscope's libraries cannot undo; unpack it with another tool",
        name_packer(stream_peek(container->content->stream, 0)));
}

const struct container_format unsupported_container = {"packed", 0, probe, refuse};

/* Containers by their signatures. */
#include "formats/containers/container.h"

enum {
    TAR_HEADER_SIZE = 512,
    TAR_CHECKSUM_OFFSET = 148,
    TAR_CHECKSUM_SIZE = 8
};

#define TEXT(text) (text), sizeof(text) - 1

static const struct {
    uint32_t offset;
    const char *text;
    size_t length;
    struct container_kind kind;
} signatures[] = {
    {0, TEXT("\x1F\x8B\x08"), {"gzip", METHOD_GZIP, CONTAINER_OTHER}},
    {0, TEXT("\3757zXZ\0"), {"xz", METHOD_COMPRESSOR, CONTAINER_XZ}},
    {4, TEXT("1AY&SY"), {"bzip2", METHOD_COMPRESSOR, CONTAINER_BZIP2}},
    {0, TEXT("\x28\xB5\x2F\xFD"), {"zstd", METHOD_COMPRESSOR, CONTAINER_ZSTD}},
    {0, TEXT("\x50\x2A\x4D\x18\4\0\0\0"), {"zstd", METHOD_COMPRESSOR, CONTAINER_ZSTD}}, /* pzstd */
    {0, TEXT("PK\3\4"), {"zip", METHOD_SEEK_ARCHIVE, CONTAINER_ZIP}},
    {0, TEXT("PK\5\6"), {"zip", METHOD_SEEK_ARCHIVE, CONTAINER_ZIP}},
    {0, TEXT("PK00PK\3\4"), {"zip", METHOD_SEEK_ARCHIVE, CONTAINER_ZIP}},
    {0, TEXT("7z\xBC\xAF\x27\x1C"), {"7z", METHOD_SEEK_ARCHIVE, CONTAINER_7Z}},
    {0, TEXT("Rar!\x1A\x07"), {"RAR", METHOD_SEEK_ARCHIVE, CONTAINER_RAR}},
    {32768, TEXT("\1CD001\1"), {"ISO", METHOD_SEEK_ARCHIVE, CONTAINER_ISO}},
    {0, TEXT("PP20"), {"PowerPacker", METHOD_CRUNCHER, CONTAINER_OTHER}},
    {0, TEXT("XPKF"), {"XPK", METHOD_CRUNCHER, CONTAINER_OTHER}},
    {0, TEXT("ICE!"), {"Pack-Ice (ICE!)", METHOD_UNSUPPORTED, CONTAINER_OTHER}},
    {0, TEXT("Ice!"), {"Pack-Ice (ICE!)", METHOD_UNSUPPORTED, CONTAINER_OTHER}},
    {0, TEXT("PX20"), {"encrypted PowerPacker", METHOD_UNSUPPORTED, CONTAINER_OTHER}},
    {0, TEXT("LZX\0"), {"LZX", METHOD_UNSUPPORTED, CONTAINER_OTHER}},
};

static const struct container_kind tar = {"tar", METHOD_STREAM_ARCHIVE, CONTAINER_TAR};
static const struct container_kind lha = {"LhA", METHOD_SEEK_ARCHIVE, CONTAINER_LHA};
static const struct container_kind crunched = {"crunched", METHOD_CRUNCHER, CONTAINER_OTHER};
static const struct container_kind doubtful = {"crunched", METHOD_CRUNCHER, CONTAINER_DOUBTFUL};

/* Old tars have no signature, but every header has a checksum in octal. */
static bool is_tar(struct bytes head)
{
    if (head.size < TAR_HEADER_SIZE) {
        return false;
    }
    uint32_t sum = 0;
    uint32_t stated = 0;
    for (size_t i = 0; i < TAR_HEADER_SIZE; i++) {
        bool in_checksum = span_holds(span_at(TAR_CHECKSUM_OFFSET, TAR_CHECKSUM_SIZE), i);
        uint8_t byte = head.data[i];
        sum += in_checksum ? ' ' : byte;
        stated = in_checksum && byte >= '0' && byte <= '7' ? stated * 8 + (byte - '0') : stated;
    }
    return sum == stated;
}

/* A method such as -lh5- at offset 2, and a header level up to 3. */
static bool is_lha(struct bytes head)
{
    enum {
        METHOD_OFFSET = 2,
        LEVEL_OFFSET = 20
    };
    return (bytes_match_string(head, METHOD_OFFSET, "-lh") ||
            bytes_match_string(head, METHOD_OFFSET, "-lz")) &&
           bytes_match_string(head, METHOD_OFFSET + 4, "-") && head.size > LEVEL_OFFSET &&
           head.data[LEVEL_OFFSET] <= 3;
}

const struct container_kind *sniff_signature(struct bytes head)
{
    if (is_tar(head)) {
        return &tar;
    }
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (bytes_match(head, signatures[i].offset, signatures[i].text, signatures[i].length)) {
            return &signatures[i].kind;
        }
    }
    return is_lha(head) ? &lha : NULL;
}

/* A version, a method and a name, which a module's title and first sample do not make. */
static bool has_zip_header(struct bytes head)
{
    enum {
        VERSION_OFFSET = 4,
        METHOD_OFFSET = 8,
        NAME_LENGTH_OFFSET = 26,
        HEADER_SIZE = 30,
        FIRST_VERSION = 10,
        LAST_VERSION = 63,
        LONGEST_NAME = 1024
    };
    if (head.size < HEADER_SIZE || !bytes_match_string(head, 0, "PK\3\4")) {
        return false;
    }
    uint32_t name_length = load_number(head.data + NAME_LENGTH_OFFSET, 2, ORDER_LITTLE_ENDIAN);
    return head.data[VERSION_OFFSET] >= FIRST_VERSION &&
           head.data[VERSION_OFFSET] <= LAST_VERSION && head.data[METHOD_OFFSET + 1] == 0 &&
           name_length > 0 && name_length <= LONGEST_NAME &&
           bytes_hold(head, HEADER_SIZE, name_length) &&
           memchr(head.data + HEADER_SIZE, 0, name_length) == NULL;
}

bool is_proven_archive(struct bytes head)
{
    return is_tar(head) || has_zip_header(head);
}

/* A word, then sizes. libancient also goes by a few small numbers, as raw samples and lines of text
 * have them, and some of its words can begin a sentence. */
static bool has_clear_header(struct bytes head)
{
    enum {
        WORD_LENGTH = 3,
        HEADER_LENGTH = 16
    };
    bool is_word = head.size >= HEADER_LENGTH;
    for (size_t i = 0; is_word && i < WORD_LENGTH; i++) {
        is_word = head.data[i] > ' ' && head.data[i] <= '~';
    }
    return is_word && memchr(head.data, 0, HEADER_LENGTH) != NULL;
}

const struct container_kind *sniff_container(struct bytes head)
{
    const struct container_kind *kind = sniff_signature(head);
    if (kind != NULL || !libancient_knows(head)) {
        return kind;
    }
    return has_clear_header(head) ? &crunched : &doubtful;
}

bool looks_like_container(struct bytes head)
{
    return sniff_container(head) != NULL;
}

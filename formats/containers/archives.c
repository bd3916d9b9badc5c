/* 7z, RAR and ISO 9660, which libarchive reads without help. */
#include "formats/containers/libarchive.h"
#include "formats/containers/list.h"

enum {
    ISO_DESCRIPTOR_OFFSET = 32768
};

enum sign probe_sevenzip(struct bytes head)
{
    return sign_if(bytes_match_string(head, 0, "7z\xBC\xAF\x27\x1C"));
}

static void open_sevenzip(struct container *container)
{
    library_unpack(container, READER_7Z);
}

enum sign probe_rar(struct bytes head)
{
    return sign_if(bytes_match_string(head, 0, "Rar!\x1A\x07"));
}

static void open_rar(struct container *container)
{
    library_unpack(container, READER_RAR);
}

enum sign probe_iso(struct bytes head)
{
    return sign_if(bytes_match_string(head, ISO_DESCRIPTOR_OFFSET, "\1CD001\1"));
}

static void open_iso(struct container *container)
{
    library_unpack(container, READER_ISO);
}

const struct container_format sevenzip_container = {"7z", CONTAINER_ARCHIVE, probe_sevenzip,
                                                    open_sevenzip};
const struct container_format rar_container = {"RAR", CONTAINER_ARCHIVE, probe_rar, open_rar};
const struct container_format iso_container = {"ISO", CONTAINER_ARCHIVE, probe_iso, open_iso};

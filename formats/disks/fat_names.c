/* The short and long names in a FAT directory. */
#include "core/text.h"
#include "formats/disks/fat.h"

#include <ctype.h>

enum {
    BASE_SIZE = 8,
    ENTRY_CASE = 12,
    LOWER_BASE = 0x08,
    LOWER_EXTENSION = 0x10,
    STANDS_FOR_DELETED_MARK = 0x05,
    PART_CHECKSUM = 13,
    LAST_PART = 0x40,
    UNITS_PER_PART = 13,
    FIRST_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    SURROGATE_RANGE = 0x400
};

void long_name_add(struct long_name *name, const uint8_t *entry)
{
    bool starts_anew = entry[0] != DELETED_MARK && (entry[0] & LAST_PART) != 0;
    if (starts_anew || name->count == MOST_NAME_PARTS ||
        (name->count > 0 && name->parts[0][PART_CHECKSUM] != entry[PART_CHECKSUM])) {
        name->count = 0;
    }
    name->parts[name->count++] = entry;
}

static uint32_t unit_at(const struct long_name *name, size_t index)
{
    static const uint8_t offsets[UNITS_PER_PART] = {1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30};
    size_t part = index / UNITS_PER_PART;
    return part < name->count
               ? load_le16(name->parts[name->count - 1 - part] + offsets[index % UNITS_PER_PART])
               : 0;
}

/* The checksum covers the short name's first letter, which a deleted file has lost. */
static bool belongs_to(const struct long_name *name, const uint8_t *entry)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < SHORT_NAME_SIZE; i++) {
        sum = (uint8_t)((sum << 7 | sum >> 1) + entry[i]);
    }
    return unit_at(name, 0) != 0 &&
           (entry[0] == DELETED_MARK ? name->parts[0][0] == DELETED_MARK
                                     : name->parts[0][PART_CHECKSUM] == sum);
}

static void put_long_name(struct buffer *out, const struct long_name *name)
{
    for (size_t i = 0; unit_at(name, i) != 0; i++) {
        uint32_t code = unit_at(name, i);
        uint32_t low = unit_at(name, i + 1) - FIRST_LOW_SURROGATE;
        if (code - FIRST_SURROGATE < SURROGATE_RANGE && low < SURROGATE_RANGE) {
            code = 0x10000 + (code - FIRST_SURROGATE) * SURROGATE_RANGE + low;
            i++;
        }
        text_add_code_point(out, code - FIRST_SURROGATE < 2 * SURROGATE_RANGE ? '_' : code);
    }
}

void put_fat_name(struct buffer *out, const uint8_t *entry, const struct long_name *name)
{
    if (belongs_to(name, entry)) {
        put_long_name(out, name);
        return;
    }
    uint8_t letters[SHORT_NAME_SIZE];
    unsigned lower =
        (entry[ENTRY_CASE] & ~(LOWER_BASE | LOWER_EXTENSION)) == 0 ? entry[ENTRY_CASE] : 0;
    for (size_t i = 0; i < SHORT_NAME_SIZE; i++) {
        bool is_lower = (lower & (i < BASE_SIZE ? LOWER_BASE : LOWER_EXTENSION)) != 0;
        letters[i] = is_lower ? (uint8_t)tolower(entry[i]) : entry[i];
    }
    letters[0] = letters[0] == DELETED_MARK ? '_' : letters[0];
    letters[0] = letters[0] == STANDS_FOR_DELETED_MARK ? DELETED_MARK : letters[0];
    struct bytes extension =
        bytes_trim_end((struct bytes){letters + BASE_SIZE, SHORT_NAME_SIZE - BASE_SIZE}, " ");
    text_decode(out, (struct bytes){letters, BASE_SIZE}, CHARSET_DOS);
    buffer_add(out, extension.size > 0 && extension.data[0] != '\0' ? "." : "");
    text_decode(out, extension, CHARSET_DOS);
}

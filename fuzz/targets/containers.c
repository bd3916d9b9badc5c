/* Our container layer: sniffing, nesting, names and limits. The decompressors are other projects'
 * code, so they get only containers that this harness has made, whole or cut short. The input is a
 * payload; its last bytes choose the layers around it and name its members. */
#include "corpus/builder/catalogue.h"
#include "corpus/builder/writers.h"
#include "formats/identify.h"
#include "fuzz/harness.h"

#include <stdio.h>
#include <zlib.h>

enum {
    RECIPE_SIZE = 8,
    NAME_SIZE = 12,
    MOST_LAYERS = 6,
    TAR_BLOCK = 512
};
enum layer {
    LAYER_NONE,
    LAYER_GZIP,
    LAYER_TAR,
    LAYER_ZIP,
    LAYER_LHA,
    LAYER_KINDS
};

static void wrap_in_tar(struct buffer *bytes, const char *name)
{
    enum {
        NAME_FIELD = 100,
        CHECKSUM_OFFSET = 148
    };
    struct buffer out = {0};
    put_text(&out, name, NAME_FIELD, '\0');
    buffer_printf(&out, "%-8s%-8s%-8s%011zo %011o %8s0", "644", "0", "0", bytes->size, 0U, "");
    put_fill(&out, TAR_BLOCK - out.size, 0);
    unsigned sum = 0;
    for (size_t i = 0; i < TAR_BLOCK; i++) {
        sum += (uint8_t)out.data[i];
    }
    snprintf(out.data + CHECKSUM_OFFSET, sizeof "000000", "%06o", sum % 01000000);
    buffer_append(&out, bytes->data, bytes->size);
    put_fill(&out,
             divide_up(bytes->size, TAR_BLOCK) * TAR_BLOCK - bytes->size + (size_t)2 * TAR_BLOCK,
             0);
    buffer_free(bytes);
    *bytes = out;
}

/* What a zip's local and central headers have in common, for a stored member. */
static void put_zip_entry(struct buffer *out, const struct buffer *bytes, const char *name)
{
    put_little(out, 2, 10);
    put_fill(out, 8, 0);
    put_little(out, 4, crc32_z(0, buffer_bytes(bytes).data, bytes->size));
    put_little(out, 4, bytes->size);
    put_little(out, 4, bytes->size);
    put_little(out, 4, strlen(name));
}

static void wrap_in_zip(struct buffer *bytes, const char *name)
{
    struct buffer out = {0};
    buffer_add(&out, "PK\3\4");
    put_zip_entry(&out, bytes, name);
    buffer_add(&out, name);
    buffer_append(&out, bytes->data, bytes->size);
    size_t directory = out.size;
    buffer_add(&out, "PK\1\2");
    put_little(&out, 2, 10);
    put_zip_entry(&out, bytes, name);
    put_fill(&out, 14, 0);
    buffer_add(&out, name);
    size_t directory_size = out.size - directory;
    buffer_add(&out, "PK\5\6");
    put_little(&out, 8, UINT64_C(0x0001000100000000));
    put_little(&out, 4, directory_size);
    put_little(&out, 4, directory);
    put_fill(&out, 2, 0);
    buffer_free(bytes);
    *bytes = out;
}

struct outcome {
    unsigned items;
    enum verdict verdict;
    uint32_t totals[RULE_COUNT];
};

/* One stored member, with a header of level 0. */
static void wrap_in_lha(struct buffer *bytes, const char *name)
{
    enum {
        CRC_POLYNOMIAL = 0xA001,
        FIXED_SIZE = 22
    };
    uint32_t crc = 0;
    for (size_t i = 0; i < 8 * bytes->size; i++) {
        crc ^= i % 8 == 0 ? (uint8_t)bytes->data[i / 8] : 0;
        crc = crc >> 1 ^ (crc % 2 == 1 ? CRC_POLYNOMIAL : 0);
    }
    struct buffer out = {0};
    put_little(&out, 2, FIXED_SIZE + strlen(name));
    buffer_add(&out, "-lh0-");
    put_little(&out, 8, (uint64_t)bytes->size << 32 | bytes->size);
    put_fill(&out, 6, 0);
    put_little(&out, 1, strlen(name));
    buffer_add(&out, name);
    put_little(&out, 2, crc);
    for (size_t i = 2; i < out.size; i++) {
        out.data[1] = (char)(out.data[1] + out.data[i]);
    }
    buffer_append(&out, bytes->data, bytes->size);
    put_fill(&out, 1, 0);
    buffer_free(bytes);
    *bytes = out;
}

static bool visit(void *context, struct item *item)
{
    struct outcome *outcome = context;
    struct examine_options options = harness_options();
    struct examination examination;
    options.wants_hash = true;
    examine_item(&examination, item, &options);
    outcome->items++;
    outcome->verdict = examination_verdict(&examination);
    memcpy(outcome->totals, examination.findings.totals, sizeof outcome->totals);
    for (size_t i = 0; i < examination.findings.count; i++) {
        REQUIRE(text_is_clean(examination.findings.items[i].message));
    }
    examination_free(&examination);
    return true;
}

static struct outcome unpack_bytes(struct bytes bytes, struct limits limits, bool knows_size)
{
    struct outcome outcome = {0};
    struct stream stream;
    stream_open_memory(&stream, &bytes);
    unpack(&(struct unpack_request){limits, NULL, visit, &outcome}, "input", &stream,
           knows_size ? bytes.size : UNKNOWN_SIZE, -1);
    stream_close(&stream);
    REQUIRE(outcome.items > 0);
    return outcome;
}

static unsigned wrap(struct buffer *bytes, const uint8_t *recipe, const char *name)
{
    unsigned layers = 0;
    for (size_t i = 0; i < MOST_LAYERS; i++) {
        enum layer layer = recipe[i] % LAYER_KINDS;
        if (layer == LAYER_GZIP) {
            wrap_in_gzip(bytes);
        } else if (layer != LAYER_NONE) {
            static void (*const archivers[])(struct buffer *, const char *) = {
                [LAYER_TAR] = wrap_in_tar, [LAYER_ZIP] = wrap_in_zip, [LAYER_LHA] = wrap_in_lha};
            archivers[layer](bytes, name);
        }
        layers += layer != LAYER_NONE;
    }
    return layers;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes payload = {data, size};
    struct limits limits = harness_options().limits;
    bool is_module = identify((struct probe_input){payload, size}).layout != NULL;
    if (size < RECIPE_SIZE + NAME_SIZE || size > limits.module_bytes / 4 ||
        (possible_container((struct probe_input){payload, size}) != NULL && !is_module)) {
        return 0;
    }
    const uint8_t *recipe = data + size - RECIPE_SIZE;
    char name[NAME_SIZE + 2] = "";
    snprintf(name, sizeof name, "m%.*s_", NAME_SIZE - 1, (const char *)recipe - NAME_SIZE);
    struct buffer bytes = {0};
    buffer_append(&bytes, data, size);
    unsigned layers = wrap(&bytes, recipe, name);
    struct outcome alone = unpack_bytes(payload, limits, true);
    struct outcome inside =
        unpack_bytes(buffer_bytes(&bytes), limits, recipe[MOST_LAYERS] % 2 == 0);
    if (is_module && layers <= limits.depth) {
        REQUIRE(inside.items == 1 && inside.verdict == alone.verdict &&
                memcmp(inside.totals, alone.totals, sizeof alone.totals) == 0);
    }
    limits.module_bytes = size + recipe[MOST_LAYERS] * UINT64_C(16) - 8;
    limits.held_bytes = limits.module_bytes * (1 + recipe[MOST_LAYERS] % 32);
    unpack_bytes(bytes_slice(buffer_bytes(&bytes),
                             span_at(0, bytes.size * (recipe[MOST_LAYERS + 1] + 1U) / 256)),
                 limits, recipe[MOST_LAYERS] % 4 < 2);
    buffer_free(&bytes);
    return 0;
}

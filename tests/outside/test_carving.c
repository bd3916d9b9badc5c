/* Real modules, each buried at an odd offset in noise, zeros and text. */
#include "analyzers/carve/carve.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <stdio.h>

enum ground {
    GROUND_NOISE,
    GROUND_ZEROS,
    GROUND_TEXT,
    GROUND_COUNT
};

enum {
    GROUND_BYTES = 3001,
    FEWEST_MODULES = 100
};

static void add_ground(struct buffer *dump, enum ground ground, uint64_t seed)
{
    static const char text[] = "The quick brown fox jumps over the lazy dog.\n";
    for (size_t i = 0; i < GROUND_BYTES; i++) {
        const char bytes[GROUND_COUNT] = {(char)next_random(&seed), 0, text[i % (sizeof text - 1)]};
        buffer_add_char(dump, bytes[ground]);
    }
}

static void check_module(const char *path, enum ground ground)
{
    struct loaded loaded;
    load_bytes(&loaded, read_whole_file(require_shared_folder(), path), NULL);
    struct buffer dump = {0};
    add_ground(&dump, ground, loaded.file.size);
    buffer_append(&dump, loaded.file.data, loaded.file.size);
    add_ground(&dump, ground, dump.size);

    struct limits limits = default_limits();
    struct bytes remaining = buffer_bytes(&dump);
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    struct carver carver = {.stream = &stream, .limits = &limits};
    struct carve_find find;
    ck_assert_msg(carve_next(&carver, &find) && find.offset == GROUND_BYTES, "%s is missed", path);
    ck_assert_msg(find.declared_size == loaded.module.declared_size, "%s has another size", path);
    ck_assert_msg(!carve_next(&carver, &find), "%s holds a false find", path);
    stream_close(&stream);
    buffer_free(&dump);
    loaded_free(&loaded);
}

START_TEST(finds_each_clean_module_and_nothing_else)
{
    struct buffer table = read_whole_file(require_shared_folder(), "modules.tsv");
    size_t count = 0;
    for (const char *line = buffer_string(&table); line != NULL; line = strchr(line + 1, '\n')) {
        char path[512] = "modules/";
        char kind[16];
        char errors[16];
        if (sscanf(line, " %500[^\t]\t%*s %15s %*s %15s", path + strlen(path), kind, errors) == 3 &&
            strcmp(errors, "none") == 0 && strcmp(kind, "WOW") != 0) {
            check_module(path, _i);
            count++;
        }
    }
    ck_assert_uint_ge(count, FEWEST_MODULES);
    buffer_free(&table);
}
END_TEST

void add_tests(TCase *tests)
{
    require_shared_folder();
    tcase_add_loop_test(tests, finds_each_clean_module_and_nothing_else, 0, GROUND_COUNT);
}

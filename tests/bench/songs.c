/* Writes many distinct songs of an ordinary size, to time index and duplicates on. Each draws its
 * samples from one pool, so that sounds recur as they do in an archive. */
#include "core/bytes.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    HEADER_SIZE = 1084,
    PATTERNS = 8,
    PATTERN_SIZE = 1024,
    SAMPLES = 8,
    SAMPLE_SIZE = 4096,
    POOL = 20000,
    DATA_START = HEADER_SIZE + PATTERNS * PATTERN_SIZE,
    SONG_SIZE = DATA_START + SAMPLES * SAMPLE_SIZE
};

static uint32_t draw(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}

static void compose(uint8_t *song, uint64_t seed)
{
    static const uint32_t periods[] = {428, 381, 339, 320, 285, 254, 226, 214};
    snprintf((char *)song, 20, "song %u", (unsigned)seed);
    for (size_t i = 0; i < 31; i++) {
        store_number(song + 42 + 30 * i, 8, ORDER_BIG_ENDIAN,
                     i < SAMPLES ? (uint64_t)SAMPLE_SIZE / 2 << 48 | UINT64_C(64) << 32 | 1 : 1);
    }
    store_number(song + 950, 2, ORDER_BIG_ENDIAN, 2 * PATTERNS << 8 | 127);
    for (size_t i = 0; i < (size_t)2 * PATTERNS; i++) {
        song[952 + i] = i % PATTERNS;
    }
    store_number(song + 1080, 4, ORDER_BIG_ENDIAN, 0x4D2E4B2E);
    for (size_t at = HEADER_SIZE; at < DATA_START; at += 4) {
        store_number(song + at, 4, ORDER_BIG_ENDIAN,
                     draw(&seed, 3) == 0
                         ? periods[draw(&seed, 8)] << 16 | (1 + draw(&seed, SAMPLES)) << 12
                         : 0);
    }
    for (size_t i = 0; i < SAMPLES; i++) {
        uint64_t sound = draw(&seed, POOL);
        for (size_t at = 2; at < SAMPLE_SIZE; at++) {
            song[DATA_START + i * SAMPLE_SIZE + at] = (uint8_t)draw(&sound, 256);
        }
    }
}

int main(int argc, char **argv)
{
    long count = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
    for (long i = 0; i < count; i++) {
        uint8_t song[SONG_SIZE] = {0};
        char path[4096];
        compose(song, (uint64_t)i);
        snprintf(path, sizeof path, "%s/%ld.mod", argv[1], i);
        FILE *file = fopen(path, "wb");
        if (file == NULL || fwrite(song, sizeof song, 1, file) != 1 || fclose(file) != 0) {
            perror(path);
            return EXIT_FAILURE;
        }
    }
    return count > 0 ? EXIT_SUCCESS : (fputs("usage: songs FOLDER COUNT\n", stderr), EXIT_FAILURE);
}

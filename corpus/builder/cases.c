#include "corpus/builder/cases.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_GIVEN_WORD = 3,
    FIRST_SYNTH = 144,
    SIDE_FILE_SIZE = 4104
};

struct reading {
    struct arena *arena;
    struct replay_case *test;
    size_t samples, patterns, songs;
};

static void require(bool holds, const char *text)
{
    if (!holds) {
        fprintf(stderr, "a conformance case makes no sense at: %s\n", text);
        abort();
    }
}

static long number_after(const char *text, const char *key)
{
    const char *at = strstr(text, key);
    return at != NULL ? strtol(at + strlen(key), NULL, 10) : 0;
}

static struct sketch_sample parse_sample(const char *text)
{
    require(strncmp(text, "length=", strlen("length=")) == 0, text);
    return (struct sketch_sample){
        .name = strstr(text, " wavetable") != NULL ? "Mupp\1\1\2" : NULL,
        .length = (uint32_t)number_after(text, "length="),
        .loop_start = (uint32_t)number_after(text, " loop-start="),
        .loop_length = (uint32_t)number_after(text, " loop-length="),
        .volume = (uint16_t)number_after(text, " volume="),
        .finetune = (int)number_after(text, " finetune="),
        .is_16_bit = strstr(text, " 16-bit") != NULL,
        .is_stereo = strstr(text, " stereo") != NULL,
        .is_ping_pong = strstr(text, " ping-pong") != NULL,
        .stores_zero_loop = strstr(text, " zero-loop") != NULL,
        .base_rate = (uint32_t)number_after(text, " rate="),
        .left = (uint8_t)number_after(text, " left="),
        .right = (uint8_t)number_after(text, " right="),
    };
}

static const int16_t *parse_synth(char *text, struct arena *arena)
{
    int16_t *words = ARENA_NEW(arena, int16_t, SYNTH_WORDS);
    require(words != NULL, text);
    words[0] = 'A' << 8 | 'M';
    for (size_t i = FIRST_GIVEN_WORD; i < SYNTH_WORDS; i++) {
        words[i] = (int16_t)strtol(text, &text, 10);
    }
    return words;
}

static enum sketch_format parse_format(const char *text)
{
    enum sketch_format format = FORMAT_MOD;
    while (format < FORMAT_MGS && strcmp(sketch_format_name(format), text) != 0) {
        format++;
    }
    require(format < FORMAT_MGS, text);
    return format;
}

static bool take_part_of_song(struct reading *reading, const char *key, const char *value)
{
    struct sketch *sketch = &reading->test->sketch;
    uint32_t number = (uint32_t)strtoul(value, NULL, 10);
    if (strcmp(key, "sample") == 0 && reading->samples < SKETCH_SAMPLES) {
        sketch->samples[reading->samples++] = parse_sample(value);
    } else if (strcmp(key, "pattern") == 0 && reading->patterns < SKETCH_PATTERNS) {
        sketch->patterns[reading->patterns++] = value;
    } else if (strcmp(key, "orders") == 0 && reading->songs < SKETCH_SONGS) {
        sketch->orders[reading->songs++] = value;
    } else if (strcmp(key, "rows") == 0 && reading->patterns > 0) {
        sketch->rows[reading->patterns - 1] = number;
    } else if (strcmp(key, "speed") == 0 && reading->patterns > 0) {
        sketch->speeds[reading->patterns - 1] = number;
    } else if (strcmp(key, "channels") == 0) {
        sketch->channels = number;
    } else if (strcmp(key, "stored-patterns") == 0) {
        sketch->stored_patterns = number;
    } else if (strcmp(key, "restart") == 0) {
        sketch->restart = (uint8_t)number;
    } else {
        return false;
    }
    return true;
}

static void take_line(struct reading *reading, const char *key, char *value)
{
    struct replay_case *test = reading->test;
    const struct {
        const char *key;
        const char **field;
    } texts[] = {{"case", &test->name},     {"profile", &test->profile},
                 {"effect", &test->effect}, {"expect", &test->expect},
                 {"clock", &test->clock},   {"tag", &test->sketch.tag}};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (strcmp(key, texts[i].key) == 0) {
            *texts[i].field = value;
            return;
        }
    }
    if (strcmp(key, "format") == 0) {
        test->sketch.format = parse_format(value);
    } else if (strcmp(key, "song") == 0) {
        test->song = (uint32_t)strtoul(value, NULL, 10);
    } else if (strcmp(key, "synth") == 0) {
        test->synth = parse_synth(value, reading->arena);
    } else {
        require(take_part_of_song(reading, key, value), key);
    }
}

/* The lines before the first case hold for all of them. */
static void read_file(const char *path, struct replay_cases *cases, struct arena *arena)
{
    struct replay_case defaults = {0};
    struct reading reading = {arena, &defaults};
    FILE *file = fopen(path, "r");
    require(file != NULL, path);
    for (char line[BUFSIZ]; fgets(line, sizeof line, file) != NULL;) {
        line[strcspn(line, "\n")] = '\0';
        if (line[0] == '\0' || line[0] == '#') {
            continue;
        }
        char *key = arena_string(arena, line);
        char *colon = key != NULL ? strchr(key, ':') : NULL;
        require(colon != NULL, line);
        *colon = '\0';
        if (strcmp(key, "case") == 0) {
            cases->items = arena_extend(arena, cases->items, cases->count, sizeof *cases->items);
            require(cases->items != NULL, line);
            cases->items[cases->count] = defaults;
            reading = (struct reading){arena, &cases->items[cases->count++]};
        }
        take_line(&reading, key, colon + 1 + (colon[1] == ' '));
    }
    fclose(file);
}

struct replay_cases read_cases(const char *folder, struct arena *arena)
{
    struct replay_cases cases = {0};
    struct buffer pattern = {0};
    glob_t files;
    buffer_printf(&pattern, "%s/*.txt", folder);
    require(glob(buffer_string(&pattern), 0, NULL, &files) == 0, folder);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        read_file(files.gl_pathv[i], &cases, arena);
    }
    for (size_t i = 0; i < cases.count; i++) {
        const struct replay_case *test = &cases.items[i];
        require(test->profile != NULL && test->effect != NULL && test->expect != NULL, test->name);
    }
    globfree(&files);
    buffer_free(&pattern);
    return cases;
}

struct sketch with_default_samples(struct sketch sketch)
{
    uint32_t quarter = sketch_full_volume(sketch.format) / 4;
    if (sketch.samples[0].length == 0 && sketch.samples[1].length == 0) {
        sketch.samples[0] = (struct sketch_sample){
            .length = 4096, .loop_length = 4096, .volume = (uint16_t)(4 * quarter)};
        sketch.samples[1] =
            (struct sketch_sample){.length = 1024, .volume = (uint16_t)(2 * quarter)};
        sketch.samples[2] = (struct sketch_sample){.length = 2048,
                                                   .loop_start = 512,
                                                   .loop_length = 1024,
                                                   .volume = (uint16_t)(3 * quarter)};
    }
    return sketch;
}

const char *sketch_layout(const struct sketch *sketch)
{
    return sketch->tag != NULL && strcmp(sketch->tag, "ST15") == 0
               ? "mod15"
               : sketch_format_name(sketch->format);
}

void build_side_file(const int16_t *synth, struct buffer *out)
{
    buffer_add(out, "ST1.2 ModuleINFO");
    buffer_fill(out, FIRST_SYNTH - out->size, 0);
    for (size_t i = 0; i < SYNTH_WORDS; i++) {
        buffer_append(out, (uint8_t[]){(uint8_t)((uint16_t)synth[i] >> 8), (uint8_t)synth[i]}, 2);
    }
    buffer_fill(out, SIDE_FILE_SIZE - out->size, 0);
}

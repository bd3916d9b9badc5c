/* Reads a sketch's text. */
#include "corpus/builder/writers.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LONGEST_WORD = 8,
    MOST_WORDS = 5
};

static _Noreturn void reject(const char *text)
{
    fprintf(stderr, "A sketch makes no sense at \"%.40s\".\n", text);
    abort();
}

static int parse_number(const char *word, int base)
{
    char *end = NULL;
    long value = strtol(word, &end, base);
    if (word[0] == '\0' || word[0] == '.') {
        return NOTHING;
    }
    if (*end != '\0') {
        reject(word);
    }
    return (int)value;
}

static int mod_period(int semitone)
{
    static const int octaves[3][12] = {
        {856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453},
        {428, 404, 381, 360, 339, 320, 302, 285, 269, 254, 240, 226},
        {214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 113},
    };
    int octave = semitone / 12;
    int period = octaves[clamp_i32(octave - 1, 0, 2)][(unsigned)semitone % 12];
    return octave == 0 ? 2 * period : period >> clamp_i32(octave - 3, 0, 4);
}

static int parse_note(enum sketch_format format, const char *word)
{
    static const char names[] = "C-C#D-D#E-F-F#G-G#A-A#B-";
    if (word[0] == '\0' || word[0] == '.') {
        return NOTHING;
    }
    if (word[0] == 'p' || word[0] == '^') {
        return word[0] == '^' ? 1 : parse_number(word + 1, 10);
    }
    for (size_t note = 0; note < 12; note++) {
        if (strncmp(word, names + 2 * note, 2) == 0) {
            int semitone = 12 * parse_number(word + 2, 10) + (int)note;
            return format == FORMAT_MOD ? mod_period(semitone)
                                        : semitone + (format == FORMAT_MGT ? 12 : 0);
        }
    }
    reject(word);
}

static struct written_cell parse_cell(enum sketch_format format, const char *text, size_t length)
{
    char words[MOST_WORDS][LONGEST_WORD] = {{0}};
    const char *end = text + length;
    for (size_t count = 0; (text += strspn(text, " ")) < end; count++) {
        size_t size = strcspn(text, " |;");
        if (count == MOST_WORDS || size >= LONGEST_WORD) {
            reject(text);
        }
        memcpy(words[count], text, size);
        text += size;
    }
    struct written_cell cell = {parse_note(format, words[0]), parse_number(words[1], 16),
                                parse_number(words[2], 16), NOTHING, NOTHING};
    if (format == FORMAT_MGT) {
        cell.effect = parse_number(words[3], 16);
        cell.parameter = parse_number(words[4], 16);
    } else if (format == FORMAT_669 && words[3][0] >= 'a') {
        cell.effect = words[3][0] - 'a';
        cell.parameter = parse_number(words[3] + 1, 16);
    } else if (format != FORMAT_669 && cell.volume != NOTHING) {
        cell.effect = cell.volume >> 8;
        cell.parameter = cell.volume & 0xFF;
    }
    return cell;
}

void parse_pattern(const struct sketch *sketch, uint32_t pattern, struct grid *grid)
{
    memset(grid, NOTHING, sizeof *grid);
    const char *text = pattern < SKETCH_PATTERNS && sketch->patterns[pattern] != NULL
                           ? sketch->patterns[pattern]
                           : "";
    for (size_t row = 0, channel = 0; *text != '\0'; text += *text != '\0') {
        char *after_label = NULL;
        unsigned long label = strtoul(text, &after_label, 10);
        if (channel == 0 && *after_label == ':') {
            row = label;
            text = after_label + 1;
        }
        size_t length = strcspn(text, "|;");
        if (row >= SKETCH_ROWS || channel >= sketch_channels(sketch)) {
            reject(text);
        }
        grid->cells[row][channel] = parse_cell(sketch->format, text, length);
        text += length;
        channel = *text == '|' ? channel + 1 : 0;
        row += *text == ';';
    }
}

struct order_list parse_orders(const struct sketch *sketch, uint32_t song)
{
    struct order_list list = {0};
    const char *text = sketch->orders[song];
    for (; text == NULL && list.count < sketch_patterns(sketch); list.count++) {
        list.entries[list.count] = list.count;
    }
    for (char *end = NULL; text != NULL && *text != '\0'; text = end) {
        list.entries[list.count % MOST_ORDERS] = (uint32_t)strtoul(text, &end, 10);
        if (end == text || ++list.count > MOST_ORDERS) {
            reject(text);
        }
    }
    return list;
}

uint32_t sketch_channels(const struct sketch *sketch)
{
    return sketch->format == FORMAT_669 ? 8 : or_default(sketch->channels, 4);
}

uint32_t sketch_patterns(const struct sketch *sketch)
{
    uint32_t count = SKETCH_PATTERNS;
    while (count > 1 && sketch->patterns[count - 1] == NULL) {
        count--;
    }
    return count;
}

uint32_t sketch_samples(const struct sketch *sketch)
{
    uint32_t count = SKETCH_SAMPLES;
    while (count > 1 && sketch->samples[count - 1].length == 0) {
        count--;
    }
    return count;
}

void build_module(const struct sketch *sketch, struct buffer *out)
{
    static void (*const writers[FORMAT_COUNT])(const struct sketch *, struct buffer *) = {
        [FORMAT_MOD] = write_mod, [FORMAT_669] = write_669, [FORMAT_MTM] = write_mtm,
        [FORMAT_MGT] = write_mgt, [FORMAT_MGS] = write_mgs,
    };
    writers[sketch->format](sketch, out);
}

/* The conformance suite as it is installed: a module for each case, and their list. */
#include "corpus/builder/cases.h"

#include <ctype.h>
#include <stdio.h>
#include <sys/stat.h>

enum {
    LONGEST_STEM = 64
};

bool save_file(const char *folder, const char *subfolder, const char *name, struct buffer *bytes)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s%s", folder, subfolder, name);
    FILE *file = fopen(buffer_string(&path), "wb");
    bool is_saved =
        file != NULL && !bytes->failed && fwrite(bytes->data, 1, bytes->size, file) == bytes->size;
    is_saved &= file != NULL && fclose(file) == 0;
    if (!is_saved) {
        perror(buffer_string(&path));
    }
    buffer_free(&path);
    buffer_free(bytes);
    return is_saved;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* How a song's end is worded, and where a loop is cut off, are no behaviours of a player. */
static void put_checks(struct buffer *out, const char *expect)
{
    bool is_cut_off = strstr(expect, "end: loop") != NULL || strstr(expect, "end: limit") != NULL;
    for (const char *check = expect; *(check += strspn(check, "; ")) != '\0';
         check += strcspn(check, ";")) {
        if (!starts_with(check, "end:") && !starts_with(check, "profile:") &&
            !(is_cut_off && starts_with(check, "ticks:"))) {
            buffer_printf(out, "%s%.*s", out->size > 0 ? "; " : "", (int)strcspn(check, ";"),
                          check);
        }
    }
}

static void put_file_name(struct buffer *out, const struct replay_case *test)
{
    buffer_printf(out, "%s/", test->profile);
    size_t start = out->size;
    bool is_parted = false;
    for (const char *at = test->name; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at)) {
            is_parted |= *at != '\'';
        } else if (is_parted && out->size - start > LONGEST_STEM) {
            break;
        } else {
            buffer_printf(out, "%s%c", is_parted ? "-" : "", tolower((unsigned char)*at));
            is_parted = false;
        }
    }
    buffer_printf(out, ".%s", sketch_format_name(test->sketch.format));
}

static bool save_case(const struct replay_case *test, const char *folder, const char *checks,
                      struct buffer *list)
{
    struct buffer name = {0};
    struct buffer bytes = {0};
    struct sketch sketch = with_default_samples(test->sketch);
    sketch.stores_empty_track = true;
    buffer_printf(&name, "%s/%s", folder, test->profile);
    mkdir(buffer_string(&name), ACCESSPERMS);
    name.size = 0;
    put_file_name(&name, test);
    buffer_printf(list, "%s\t%s\t%s\t%s\t%s\t%u\t%s\t%s\n", buffer_string(&name), test->profile,
                  test->effect, sketch_layout(&sketch), test->clock != NULL ? test->clock : "-",
                  test->song > 0 ? test->song : 1, checks, test->name);
    build_module(&sketch, &bytes);
    bool is_saved = save_file(folder, "", buffer_string(&name), &bytes);
    if (is_saved && test->synth != NULL) {
        build_side_file(test->synth, &bytes);
        buffer_add(&name, ".nt");
        is_saved = save_file(folder, "", buffer_string(&name), &bytes);
    }
    buffer_free(&name);
    return is_saved;
}

bool save_suite(struct replay_cases cases, const char *folder)
{
    struct buffer list = {0};
    bool is_saved = true;
    buffer_add(&list, "file\tprofile\teffect\tas\tclock\tsong\tchecks\tsentence\n");
    for (size_t i = 0; is_saved && i < cases.count; i++) {
        struct buffer checks = {0};
        put_checks(&checks, cases.items[i].expect);
        is_saved =
            checks.size == 0 || save_case(&cases.items[i], folder, buffer_string(&checks), &list);
        buffer_free(&checks);
    }
    return save_file(folder, "", "cases.tsv", &list) && is_saved;
}

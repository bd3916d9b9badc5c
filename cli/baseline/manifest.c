#include "cli/baseline/manifest.h"

#include "cli/io/input.h"
#include "core/io/lines.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/file.h>

enum {
    FIELD_PATH,
    FIELD_NAME,
    FIELD_MEMBER,
    FIELD_SONG,
    FIELD_SHA256,
    FIELD_TRACE,
    FIELD_FAILURE,
    FIELD_COUNT
};

static const char first_line[] = "# modscope-baseline 1";
static const char column_line[] = "path\tname\tmember\tsong\tsha256\ttrace\tfailure";

static void put_setting(struct buffer *out, const char *key, const char *value)
{
    if (value != NULL) {
        buffer_printf(out, "# %s: ", key);
        text_escape(out, value);
        buffer_add_char(out, '\n');
    }
}

void put_manifest_header(struct buffer *out, const struct settings *settings, const char *player)
{
    buffer_printf(out, "%s\n", first_line);
    put_setting(out, "player", player);
    put_setting(out, "profile", settings->profile);
    put_setting(out, "clock",
                settings->clock != CLOCK_OF_PROFILE ? clock_name(settings->clock) : NULL);
    put_setting(out, "as", settings->as);
    put_setting(out, "side-file", settings->side_file_path);
    put_setting(out, "subsongs", is_given(settings, OPTION_SUBSONGS) ? "yes" : NULL);
    put_setting(out, "deleted", is_given(settings, OPTION_DELETED) ? "yes" : NULL);
    if (settings->song > 0) {
        buffer_printf(out, "# song: %" PRIu64 "\n", settings->song);
    }
    buffer_printf(out, "# max-ticks: %" PRIu64 "\n%s\n", settings->limits.song_ticks, column_line);
}

void put_manifest_entry(struct buffer *out, const struct baseline_entry *entry)
{
    struct decimal_text song = decimal_text(entry->song * DECIMAL_ONE);
    const char *const fields[FIELD_COUNT] = {entry->path,   entry->name,  entry->member, song.text,
                                             entry->sha256, entry->trace, entry->failure};
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        text_escape_field(out, fields[i]);
        buffer_add_char(out, i + 1 < FIELD_COUNT ? '\t' : '\n');
    }
}

/* NULL if the text is not escaped as we write it, or the arena fails. */
static const char *keep_unescaped(struct manifest *manifest, const char *text)
{
    struct buffer plain = {0};
    const char *kept =
        text_unescape(&plain, text) ? arena_string(&manifest->arena, buffer_string(&plain)) : NULL;
    manifest->arena.state = plain.failed ? ARENA_OUT_OF_MEMORY : manifest->arena.state;
    buffer_free(&plain);
    return manifest->arena.state == ARENA_OK ? kept : NULL;
}

static bool read_setting(struct manifest *manifest, char *line, struct failure *failure)
{
    char *separator = strstr(line, ": ");
    if (separator == NULL) {
        return true;
    }
    *separator = '\0';
    const char *value = keep_unescaped(manifest, separator + 2);
    if (value == NULL) {
        return fail_invalid(failure, "has a backslash that starts no escape");
    }
    manifest->player = strcmp(line, "# player") == 0 ? value : manifest->player;
    manifest->profile = strcmp(line, "# profile") == 0 ? value : manifest->profile;
    manifest->as = strcmp(line, "# as") == 0 ? value : manifest->as;
    manifest->side_file = strcmp(line, "# side-file") == 0 ? value : manifest->side_file;
    manifest->flags |= strcmp(line, "# subsongs") == 0 ? BIT(OPTION_SUBSONGS) : 0;
    manifest->flags |= strcmp(line, "# deleted") == 0 ? BIT(OPTION_DELETED) : 0;
    manifest->song = strcmp(line, "# song") == 0 ? strtoull(value, NULL, 10) : manifest->song;
    manifest->tick_limit =
        strcmp(line, "# max-ticks") == 0 ? strtoull(value, NULL, 10) : manifest->tick_limit;
    if (strcmp(line, "# clock") == 0) {
        manifest->clock = strcmp(value, clock_name(CLOCK_PAL)) == 0 ? CLOCK_PAL : CLOCK_NTSC;
        return strcmp(value, clock_name(manifest->clock)) == 0 ||
               fail_invalid(failure, "names a clock that is neither pal nor ntsc");
    }
    return true;
}

static bool split_entry(struct manifest *manifest, char *line, const char *fields[FIELD_COUNT],
                        struct failure *failure)
{
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        /* The tab before an empty last field is trimmed with the other blanks. */
        const char *field = line == NULL && i == FIELD_FAILURE ? "" : strsep(&line, "\t");
        if (field == NULL) {
            return fail_invalid(failure, "has %zu of the %d fields, which tabs must part", i,
                                FIELD_COUNT);
        }
        fields[i] = keep_unescaped(manifest, field);
        if (fields[i] == NULL) {
            return fail_invalid(failure, "has a backslash that starts no escape");
        }
    }
    return line == NULL || fail_invalid(failure, "has more than %d fields", FIELD_COUNT);
}

static bool check_entry(const char *const fields[FIELD_COUNT], unsigned long song,
                        struct failure *failure)
{
    if (song < 1 || song > UINT16_MAX) {
        return fail_invalid(failure, "has no song number from 1 in its fourth field");
    }
    if (strchr(fields[FIELD_TRACE], '/') != NULL) {
        return fail_invalid(failure, "names a trace outside the folder " TRACES_FOLDER);
    }
    if (!text_ends_with(fields[FIELD_PATH], fields[FIELD_NAME])) {
        return fail_invalid(failure, "has a name that is not the end of its path");
    }
    return (fields[FIELD_TRACE][0] == '\0') != (fields[FIELD_FAILURE][0] == '\0') ||
           fail_invalid(failure, "must have either a trace or a failure");
}

static bool read_entry(struct manifest *manifest, char *line, struct failure *failure)
{
    const char *fields[FIELD_COUNT];
    if (!split_entry(manifest, line, fields, failure)) {
        return false;
    }
    unsigned long song = strtoul(fields[FIELD_SONG], NULL, 10);
    struct baseline_entry *entries =
        arena_extend(&manifest->arena, manifest->entries, manifest->count, sizeof *entries);
    if (entries == NULL) {
        return fail_memory(failure);
    }
    entries[manifest->count++] = (struct baseline_entry){
        fields[FIELD_PATH],   fields[FIELD_NAME],  fields[FIELD_MEMBER],  (uint32_t)song,
        fields[FIELD_SHA256], fields[FIELD_TRACE], fields[FIELD_FAILURE], false};
    manifest->entries = entries;
    return check_entry(fields, song, failure);
}

static bool read_line(struct manifest *manifest, char *line, bool is_first, struct failure *failure)
{
    if (is_first && strcmp(line, first_line) != 0) {
        bool is_other_version = strncmp(line, first_line, strlen(first_line) - 1) == 0;
        return is_other_version
                   ? fail_invalid(failure,
                                  "names a version that this modscope does not read, so upgrade it")
                   : fail_invalid(failure, "is not \"%s\"", first_line);
    }
    if (is_first) {
        return true;
    }
    if (strcmp(line, column_line) == 0) {
        manifest->has_column_line = true;
        return true;
    }
    if (line[0] == '#' && strchr(line, '\t') == NULL) {
        return read_setting(manifest, line, failure);
    }
    /* An editor may have changed the line of columns; after the true one, these are in a path. */
    if (!manifest->has_column_line && manifest->count == 0 && strcasestr(line, "sha256") != NULL &&
        strcasestr(line, "failure") != NULL) {
        return fail_invalid(failure, "must name the columns path, name, member, song, sha256, "
                                     "trace and failure, just so and parted by tabs");
    }
    return read_entry(manifest, line, failure);
}

static bool read_lines(struct manifest *manifest, struct lines *lines, struct failure *failure)
{
    struct buffer text = {0};
    struct bytes line;
    bool is_sound = true;
    for (bool is_first = true; is_sound && lines_next(lines, &line);) {
        text.size = 0;
        buffer_append(&text, line.data, bytes_trim_end(line, " \t\x1A").size);
        if (strlen(buffer_string(&text)) < text.size) {
            is_sound = fail_invalid(failure, "holds a NUL byte");
        } else if (text.size > 0 && !text.failed) {
            is_sound = read_line(manifest, text.data, is_first, failure);
            is_first = false;
        }
    }
    bool lacks_memory = text.failed || manifest->arena.state != ARENA_OK;
    buffer_free(&text);
    if (lacks_memory) {
        return fail_memory(failure);
    }
    if (stream_failed(lines->text)) {
        return fail_as(failure, lines->text->failure.kind,
                       "%s; modscope baseline record makes a baseline",
                       lines->text->failure.message);
    }
    if (!is_sound) {
        return fail_invalid(failure, "line %" PRIu64 " %s; restore the file, or record again",
                            lines->number, failure->message);
    }
    return (manifest->player != NULL && manifest->tick_limit > 0) ||
           fail_invalid(failure, "it lacks the line \"# %s:\"; restore the file, or record again",
                        manifest->player == NULL ? "player" : "max-ticks");
}

bool parse_manifest(struct manifest *manifest, struct stream *stream, struct failure *failure)
{
    struct lines lines;
    *manifest =
        (struct manifest){.arena = arena_with_budget(UINT64_MAX), .clock = CLOCK_OF_PROFILE};
    lines_open(&lines, stream, false);
    bool is_sound = read_lines(manifest, &lines, failure);
    lines_close(&lines);
    return is_sound;
}

enum status read_manifest(struct manifest *manifest, const char *folder)
{
    *manifest = (struct manifest){0};
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, MANIFEST_NAME);
    if (path.failed) {
        buffer_free(&path);
        return complain_of_memory();
    }
    struct input_file file;
    struct failure failure;
    input_open(&file, buffer_string(&path), false);
    enum status status = parse_manifest(manifest, &file.stream, &failure)
                             ? STATUS_PASSED
                             : complain_about(file.path, NULL, failure.message);
    input_close(&file);
    buffer_free(&path);
    return status;
}

void lock_baseline(int folder, bool to_write)
{
    while (flock(folder, to_write ? LOCK_EX : LOCK_SH) != 0 && errno == EINTR) {
    }
}

/* getopt would accept any unambiguous prefix, and then each new option could break a script. */
#include "cli/options/options.h"

#include "cli/options/option_values.h"
#include "report/terminal.h"

#define FIELD(name) offsetof(struct settings, name)

enum {
    HELP_COLUMN = 30,
    MOST_JOBS = 256
};

/* clang-format off */
static const struct option_spec specs[OPTION_COUNT] = {
    [OPTION_FORMAT] = {"--format", "text|xml|json|html", read_format,
        .help = "The report's form. By default the extension of -o FILE decides; without that, it is text on a terminal and XML otherwise."},
    [OPTION_OUTPUT] = {"-o", "FILE", read_string, FIELD(output),
        .help = "Write to FILE, which appears only once it is whole. A name that ends in .gz is compressed. It replaces no input and no binary file."},
    [OPTION_OUTPUT_FOLDER] = {"-o", "DIR", read_string, FIELD(output),
        .help = "The folder for the new files. It is made if need be, and nothing in it is overwritten."},
    [OPTION_OUTPUT_SOUND] = {"-o", "FILE", read_string, FIELD(output),
        .help = "A .wav or .flac file, which appears only once it is whole. It replaces no binary file but those two kinds."},
    [OPTION_MODEL] = {"--model", "a500|a1200|clean", read_model,
        .help = "Whose filters an Amiga profile plays through; clean has none (default: a500)."},
    [OPTION_RATE] = {"--rate", "HZ", read_count, FIELD(rate), LOWEST_RENDER_RATE, HIGHEST_RENDER_RATE, "Frames in a second (default: 48000)."},
    [OPTION_SEPARATION] = {"--separation", "PERCENT", read_count, FIELD(separation), 0, FULL_SEPARATION,
        "From 0 for mono to 100, the default, for the sides as the song has them."},
    [OPTION_ORDERS] = {"--orders", "A-B", read_orders, .help = "Only the ticks of these orders, from 0. What comes before is played in silence."},
    [OPTION_FAIL_ON] = {"--fail-on", "error|warning", read_fail_on,
        .help = "The mildest finding that gives exit status 1 (default: error)."},
    [OPTION_IGNORE] = {"--ignore", "RULE", read_rules, FIELD(ignored),
        .help = "Leave out a rule, also from the verdict. Repeat it, or part ids with commas."},
    [OPTION_AS] = {"--as", "FORMAT", read_layout,
        .help = "Read as mod, 669, mtm, mgt or mgs, whatever the content; mod15, mod31 and flt8 force one MOD layout."},
    [OPTION_HASH] = {"--hash", .help = "Give each file's SHA-256."},
    [OPTION_MARKDOWN] = {"--markdown", .help = "Write the catalogue as a Markdown page."},
    [OPTION_MEMBER] = {"--member", "NAME", read_string, FIELD(member),
        .help = "The module to take from a container that holds several."},
    [OPTION_DELETED] = {"--deleted", .help = "Also take the deleted files of disk images, as carve always does."},
    [OPTION_OFFSET] = {"--offset", "N", read_count, FIELD(offset), 0, INT64_MAX,
        "Say which field owns byte N (decimal, or hexadecimal after 0x)."},
    [OPTION_PATTERN] = {"--pattern", "N", read_count, FIELD(pattern), 0, UINT16_MAX, "Show this pattern alone."},
    [OPTION_SHOW] = {"--show", "SECTIONS", read_sections,
        .help = "Show only these of summary, samples, forensics, map and patterns, parted by commas. The map then lists every field."},
    [OPTION_EXTRACT] = {"--extract", "DIR", read_string, FIELD(extract),
        .help = "Write each find into DIR, under a safe name. Nothing is overwritten."},
    [OPTION_ALL] = {"--all", .help = "Change every record, not only the first, second and last of each kind."},
    [OPTION_FIX] = {"--fix", "RULE", read_rules, FIELD(fixes),
        .help = "Also mend a warning or note, such as trailing-data, order-tail-junk or sample-start-not-silent. Repeat it, or part ids with commas."},
    [OPTION_DONORS] = {"--donors", "INDEX", read_string, FIELD(donors), .help = "Complete a cut sample from a module in this index that holds the same sound."},
    [OPTION_DRY_RUN] = {"--dry-run", .help = "Print the log, and write nothing."},
    [OPTION_INDEX] = {"--index", "INDEX", read_string, FIELD(index),
        .help = "Look for the paths in this index, or without paths list the copies within it."},
    [OPTION_SAMPLES] = {"--samples", .help = "Also list each sound that several modules hold."},
    [OPTION_SUMMARY] = {"--summary", .help = "Print one line of TSV for each song, with a digest of all its ticks."},
    [OPTION_PLAYER] = {"--player", "NAME", read_string, FIELD(player),
        .help = "reference (the default), reference:PROFILE, libxmp, libmikmod, libopenmpt, or one of your own."},
    [OPTION_PLAYERS] = {"--players", "A,B", read_string, FIELD(players),
        .help = "Two of reference, reference:PROFILE, libxmp, libmikmod, libopenmpt and your own."},
    [OPTION_DEFINE_PLAYER] = {"--define-player", "NAME=COMMAND", read_definition,
        .help = "Add a program that prints a trace. COMMAND is split into words without a shell, and {} stands for the module."},
    [OPTION_SUITE] = {"--suite", .help = "Play the conformance suite instead of paths, and print a scorecard. --profile narrows it."},
    [OPTION_REDUCE] = {"--reduce", "DIR", read_string, FIELD(reduce),
        .help = "For each song that differs, write into DIR the smallest module with the same first cause. Nothing is overwritten."},
    [OPTION_MAX_RUNS] = {"--max-runs", "N", read_count, FIELD(max_runs), 1, INT32_MAX, "Of each player, to reduce one song (default: 1000)."},
    [OPTION_PROFILE] = {"--profile", "NAME", read_profile,
        .help = "How the reference plays; by default it is chosen from the file. One of:"},
    [OPTION_CLOCK] = {"--clock", "pal|ntsc", read_clock,
        .help = "The Amiga that plays a MOD (default: the profile's own)."},
    [OPTION_SONG] = {"--song", "N", read_count, FIELD(song), 1, UINT16_MAX, "The song to play, from 1."},
    [OPTION_SUBSONGS] = {"--subsongs", .help = "Also play the songs that begin in orders which no earlier song reaches."},
    [OPTION_SIDE_FILE] = {"--side-file", "FILE|none", read_string, FIELD(side_file_path),
        .help = "Startrekker's synth instruments. By default they are in the module's name plus .nt or .as, beside it."},
    [OPTION_MODULE] = {"--module", "FILE", read_string, FIELD(module),
        .help = "The module that was played, to name causes. By default it is looked for where the traces say."},
    [OPTION_COLUMNS] = {"--columns", "LIST", read_string, FIELD(columns), .help = "Compare only these columns, parted by commas."},
    [OPTION_IGNORE_COLUMNS] = {"--ignore-columns", "LIST", read_string, FIELD(ignored_columns), .help = "Leave out these columns."},
    [OPTION_CHANNELS] = {"--channels", "LIST", read_channels, .help = "Take only these channels, such as 1,3-4."},
    [OPTION_IGNORE_SILENT] = {"--ignore-silent", .help = "Pass over a channel while it is silent in both traces."},
    [OPTION_EXACT] = {"--exact", .help = "Drop the tolerances and columns that suit a built-in player."},
    [OPTION_PITCH_TOLERANCE] = {"--pitch-tolerance", "CENTS", read_tolerance, FIELD(cents), .help = "For period and rate."},
    [OPTION_VOLUME_TOLERANCE] = {"--volume-tolerance", "N", read_tolerance, FIELD(tolerances.volume), .help = "On the scale of 0 to 64."},
    [OPTION_POSITION_TOLERANCE] = {"--position-tolerance", "N", read_tolerance, FIELD(tolerances.position), .help = "In frames, for position and trigger."},
    [OPTION_TIME_TOLERANCE] = {"--time-tolerance", "MS", read_tolerance, FIELD(tolerances.time), .help = "In milliseconds."},
    [OPTION_PAN_TOLERANCE] = {"--pan-tolerance", "N", read_tolerance, FIELD(tolerances.pan), .help = "On the scale of 0 to 255."},
    [OPTION_MAX_ITEMS] = {"--max-items", "N", read_count, FIELD(max_items), 1, INT32_MAX,
        "Differences listed for one song; the rest are counted (default: 100 in diff; else 10, or 1 in text)."},
    [OPTION_FILES_FROM] = {"--files-from", "LIST", read_string, FIELD(files_from),
        .help = "Also take the paths in LIST, one to a line or ended by NUL; - is standard input."},
    [OPTION_JOBS] = {"--jobs", "N", read_count, FIELD(jobs), 1, MOST_JOBS,
        "Threads (default: one for each processor). The output does not depend on it."},
    [OPTION_TIMEOUT] = {"--timeout", "SECONDS", read_count, FIELD(limits.player_seconds), 1, INT32_MAX,
        "How long another player may keep us waiting for one song (default: 30)."},
    [OPTION_MAX_TICKS] = {"--max-ticks", "N", read_count, FIELD(limits.song_ticks), 1, INT32_MAX, "Of one song (default: 2000000)."},
    [OPTION_MAX_FILE_TICKS] = {"--max-file-ticks", "N", read_count, FIELD(limits.file_ticks), 1, INT64_MAX,
        "Of a file's songs, after which no further one is begun (default: 16000000)."},
    [OPTION_MAX_FINDINGS] = {"--max-findings", "N", read_count, FIELD(limits.findings), 1, INT32_MAX,
        "Listed for one rule and file; the rest are counted (default: 100)."},
    [OPTION_MAX_FLOW_ROWS] = {"--max-flow-rows", "N", read_count, FIELD(limits.flow_rows), 1, INT32_MAX,
        "Rows of flow analysis for one file (default: 500000)."},
    [OPTION_MAX_SIZE] = {"--max-size", "BYTES", read_count, FIELD(limits.module_bytes), 1, UINT32_C(1) << 31,
        "Of one module or member; K, M and G may follow (default: 256M)."},
    [OPTION_MAX_HELD] = {"--max-held", "BYTES", read_count, FIELD(limits.held_bytes), 1, INT64_MAX,
        "Held in memory for one input (default: 512M)."},
    [OPTION_MAX_RATIO] = {"--max-ratio", "N", read_count, FIELD(limits.unpack_ratio), 1, INT32_MAX,
        "MiB unpacked for each MiB of a container (default: 1024)."},
    [OPTION_MAX_DEPTH] = {"--max-depth", "N", read_count, FIELD(limits.depth), 0, 32, "Containers within containers (default: 4)."},
    [OPTION_HELP] = {"--help", .help = "Show this text."},
};
/* clang-format on */

static enum option find_option(uint64_t allowed, const char *word, size_t length)
{
    static const char *const aliases[][2] = {
        {"--output", "-o"}, {"-j", "--jobs"}, {"-h", "--help"}};
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (strlen(aliases[i][0]) == length && strncmp(aliases[i][0], word, length) == 0) {
            word = aliases[i][1];
            length = strlen(word);
        }
    }
    FOR_EACH_BIT (option, allowed | BIT(OPTION_HELP)) {
        if (strlen(specs[option].name) == length &&
            strncmp(specs[option].name, word, length) == 0) {
            return (enum option)option;
        }
    }
    return OPTION_COUNT;
}

/* Takes one option, and moves `words` to its last word. */
static bool take_option(struct settings *settings, uint64_t allowed, char ***words,
                        struct failure *failure)
{
    const char *word = **words;
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    const char *value = word[length] != '\0' ? word + length + is_long : NULL;
    enum option option = find_option(allowed, word, length);
    if (option == OPTION_COUNT) {
        return fail_invalid(failure, "this command has no option %.*s", (int)strcspn(word, "="),
                            word);
    }
    const struct option_spec *spec = &specs[option];
    if (spec->read == NULL && value != NULL) {
        return fail_invalid(failure, "%s takes no value", spec->name);
    }
    if (spec->read != NULL && value == NULL && (value = *++*words) == NULL) {
        return fail_invalid(failure, "%s needs a value: %s", spec->name, spec->value_name);
    }
    bool is_read = spec->read == NULL || spec->read(settings, spec, value, failure);
    settings->given |= BIT(option);
    return is_read;
}

bool parse_options(struct settings *settings, uint64_t allowed, char **words,
                   struct failure *failure)
{
    size_t count = 0;
    while (words[count] != NULL) {
        count++;
    }
    *settings = (struct settings){.arena = arena_with_budget(UINT64_MAX),
                                  .clock = CLOCK_OF_PROFILE,
                                  .limits = default_limits()};
    settings->operands = ARENA_NEW(&settings->arena, const char *, count);
    settings->definitions = ARENA_NEW(&settings->arena, const char *, count);
    if (settings->arena.state != ARENA_OK) {
        return fail_memory(failure);
    }
    for (bool takes_options = true; *words != NULL; words++) {
        if (!takes_options || (*words)[0] != '-' || (*words)[1] == '\0') {
            settings->operands[settings->operand_count++] = *words;
        } else if (strcmp(*words, "--") == 0) {
            takes_options = false;
        } else if (!take_option(settings, allowed, &words, failure)) {
            return false;
        }
    }
    return true;
}

void describe_options(struct buffer *out, uint64_t allowed)
{
    FOR_EACH_BIT (option, allowed | BIT(OPTION_HELP)) {
        const struct option_spec *spec = &specs[option];
        struct buffer help = {0};
        size_t start = out->size;
        buffer_printf(out, "  %s %s", spec->name, spec->value_name != NULL ? spec->value_name : "");
        buffer_printf(out, " %*s", (int)(HELP_COLUMN - min_u64(out->size - start, HELP_COLUMN)),
                      "");
        buffer_printf(&help, "%s ", spec->help);
        if (option == OPTION_PROFILE) {
            list_profiles(&help, NULL);
        }
        put_wrapped(out, buffer_string(&help), HELP_COLUMN + 1);
        out->failed |= help.failed;
        buffer_free(&help);
    }
}

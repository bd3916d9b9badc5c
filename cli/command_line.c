#include "cli/command_line.h"

#include "cli/commands/command.h"

#include "cli/catalogue/database.h"
#include "cli/io/output.h"
#include "cli/io/sound_file.h"
#include "cli/options/options.h"
#include "cli/work/member_names.h"
#include "cli/work/selection.h"
#include "core/version.h"
#include "formats/containers/list.h"

#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <unistd.h>

static const struct command *const commands[] = {
    &validate_command, &rules_command,      &inspect_command, &carve_command, &repair_command,
    &index_command,    &duplicates_command, &trace_command,   &diff_command,  &compare_command,
    &baseline_command, &render_command,     &mutate_command,
};

static void put_overview(struct buffer *out)
{
    buffer_add(out,
               "modscope validates, replays and examines MOD, 669, MTM and MegaTracker modules.\n\n"
               "Usage:\n  modscope COMMAND [OPTION]... [PATH]...\n  modscope COMMAND --help\n"
               "  modscope --version\n\nCommands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        buffer_printf(out, "  %-12s%s\n", commands[i]->name, commands[i]->summary);
    }
    buffer_add(
        out,
        "\nExit status:\n  0  passed, or equal\n  1  faults, or differences\n"
        "  2  wrong usage, or something could not be read, written or finished\n"
        "\nExamples:\n  modscope validate -o report.xml collection/\n"
        "  modscope inspect song.mod\n  modscope compare --players reference,libxmp song.mod\n");
}

static void put_help(struct buffer *out, const struct command *command)
{
    buffer_printf(out, "Usage:\n%s\n%s\nOptions:\n", command->usage, command->description);
    describe_options(out, command->options);
    buffer_printf(out, "\nExamples:\n%s", command->examples);
}

static enum status show_help(const struct command *command)
{
    struct buffer text = {0};
    if (command != NULL) {
        put_help(&text, command);
    } else {
        put_overview(&text);
    }
    return print_and_free(&text);
}

static enum status show_version(void)
{
    struct buffer text = {0};
    buffer_printf(
        &text, "modscope %s\n%s%s%s%s", MODSCOPE_VERSION, container_support(), database_support(),
        can_write_flac() ? "FLAC: on (libsndfile)\n" : "FLAC: off (built without libsndfile)\n",
        unicode_support());
    return print_and_free(&text);
}

static const struct command *find_command(const char *name)
{
    for (size_t i = 0; name != NULL && i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

static enum status run(const struct command *command, char **words)
{
    struct settings settings;
    struct failure failure;
    enum status status = STATUS_PASSED;
    if (!parse_options(&settings, command->options, words, &failure)) {
        status = complain("%s; see modscope %s --help", failure.message, command->name);
    } else if (is_given(&settings, OPTION_HELP)) {
        status = show_help(command);
    } else if (settings.operand_count + (settings.files_from != NULL) < command->fewest_operands ||
               settings.operand_count > command->most_operands) {
        status = complain("%s was given too %s arguments; see modscope %s --help", command->name,
                          settings.operand_count > command->most_operands ? "many" : "few",
                          command->name);
    } else if ((status = load_side_file(&settings, &settings.arena)) == STATUS_PASSED) {
        status = command->run(&settings);
    }
    arena_free(&settings.arena);
    return status;
}

/* Or the first file that we open would take a closed one's place. Opened the wrong way round, each
 * still fails when it is used. */
static void occupy_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

static void prepare_process(void)
{
    occupy_standard_descriptors();
    /* If our caller ignores it, a player's exit status is lost. */
    signal(SIGCHLD, SIG_DFL);
    /* A failed write must end in exit status 2, not in a signal. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* Giving memory back after each small file, only to ask for it again, costs more than the file.
     */
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
}

int run_command_line(int argc, char **argv)
{
    prepare_process();
    const char *first = argc > 1 ? argv[1] : NULL;
    if (first == NULL) {
        return complain("a command is needed, such as validate; see modscope --help");
    }
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        return show_help(find_command(argv[2]));
    }
    if (strcmp(first, "--version") == 0) {
        return show_version();
    }
    const struct command *command = find_command(first);
    return (int)(command != NULL
                     ? run(command, argv + 2)
                     : complain("there is no command \"%s\"; see modscope --help", first));
}

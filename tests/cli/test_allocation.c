/* Fails each allocation of a command in turn, those of libc, libxml2, Jansson and zlib too. The
 * command must then do exactly what it does with enough memory, or say so and end with status 2. */
#include "cli/command_line.h"
#include "cli/io/complaint.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_WORDS = 12,
    NEVER_FAILED = 0x40 /* added to the exit status of a run that did not reach the failure */
};

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*,*-avoid-non-const-global-variables,*-inconsistent-declaration-parameter-name)
#ifdef MODSCOPE_SANITIZED
#define REAL(function) __interceptor_##function
#else
#define REAL(function) __libc_##function
#endif
void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *block, size_t size);

/* malloc takes no context. Counts down to the allocation that fails. */
static long allocations_left = -1;

/* The sanitizer's own start allocates, before it can check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))
#define INTERPOSED __attribute__((visibility("default"))) UNCHECKED

/* libarchive does not survive some failures of its own allocations, so those are spared. */
UNCHECKED static bool must_fail(void *caller)
{
    Dl_info library;
    bool fails =
        allocations_left >= 0 && allocations_left-- == 0 &&
        !(dladdr(caller, &library) != 0 && strstr(library.dli_fname, "libarchive") != NULL);
    if (fails) {
        errno = ENOMEM;
    }
    return fails;
}

INTERPOSED void *malloc(size_t size)
{
    return must_fail(__builtin_return_address(0)) ? NULL : REAL(malloc)(size);
}

INTERPOSED void *calloc(size_t count, size_t size)
{
    return must_fail(__builtin_return_address(0)) ? NULL : REAL(calloc)(count, size);
}

INTERPOSED void *realloc(void *block, size_t size)
{
    return must_fail(__builtin_return_address(0)) ? NULL : REAL(realloc)(block, size);
}
// NOLINTEND(*-reserved-identifier,cert-dcl*,*-avoid-non-const-global-variables,*-inconsistent-declaration-parameter-name)

/* Each runs in the repository. `@` stands for a folder that does not exist yet. */
static const char *const commands[] = {
    "validate --jobs 1 --hash corpus/modules/protracker.mod corpus/modules/reordered.mgt",
    "validate --jobs 1 --format json corpus/modules/effects.mtm corpus/modules/unis.669",
    "validate --jobs 1 --format text corpus/faults/truncated.protracker.mod corpus/builder",
    "validate --jobs 1 --format html corpus/modules/instrument.mgs",
    "validate --jobs 1 --files-from .gitignore --format text",
    "validate --jobs 1 tests/stored/modules.tar.gz",
    "rules truncated",
    "inspect --format text corpus/modules/effects.mgt",
    "inspect --format json --show summary,forensics corpus/modules/adpcm.mod",
    "inspect --format xml --offset 950 corpus/modules/protracker.mod",
    "carve --jobs 1 --format text tests/stored/modules.tar.gz",
    "trace corpus/modules/effects.mod",
    "trace --summary --jobs 1 corpus/modules/megatracker.mgt",
    "diff --format text corpus/traces/effects.mod.trace corpus/traces/effects.mtm.trace",
    "diff --format html corpus/traces/effects.669.trace tests/stored/effects.669.trace.gz",
    "compare --jobs 1 --players reference,reference:dmp corpus/modules/effects.mtm",
    ("compare --jobs 1 --players reference,reference:documented --reduce @ --max-runs 2 "
     "corpus/modules/effects.669"),
    "baseline record @ --jobs 1 corpus/modules/effects.669",
    "baseline check tests/stored/baseline --jobs 1 corpus/modules/effects.669",
    "mutate -o @ corpus/modules/instrument.mgs",
    "render --max-ticks 12 corpus/modules/effects.mod",
    "repair --jobs 1 -o @ corpus/faults/loop-out-of-bounds.protracker.mod",
    "duplicates --jobs 1 corpus/modules/protracker.mod corpus/faults/truncated.protracker.mod",
    "index --jobs 1 @ corpus/modules/composer.669",
    "carve --jobs 1 --format json corpus/disks/ofs.adf corpus/disks/atari.msa",
};

struct outcome {
    int status;
    struct buffer output, errors;
};

static void run_child(const char *command, const char *folder, long failing)
{
    char line[256];
    char fresh[256];
    char *words[MOST_WORDS + 1] = {line};
    int count = 0;
    snprintf(line, sizeof line, "modscope %s", command);
    snprintf(fresh, sizeof fresh, "%s/new", folder);
    for (char *rest = line; rest != NULL && count < MOST_WORDS; count++) {
        words[count] = strsep(&rest, " ");
        words[count] = strcmp(words[count], "@") == 0 ? fresh : words[count];
    }
    if (chdir(folder) != 0 || freopen("output", "w", stdout) == NULL ||
        freopen("errors", "w", stderr) == NULL || chdir(PROJECT_FOLDER) != 0) {
        abort();
    }
    allocations_left = failing;
    int status = run_command_line(count, words);
    fflush(NULL);
    _exit(status + (allocations_left >= 0 ? NEVER_FAILED : 0));
}

static struct outcome run(const char *command, const char *folder, long failing)
{
    pid_t child = fork();
    if (child == 0) {
        run_child(command, folder, failing);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    struct outcome outcome = {WIFEXITED(status) ? WEXITSTATUS(status) : -1,
                              read_whole_file(folder, "output"), read_whole_file(folder, "errors")};
    remove_tree(folder, "new");
    return outcome;
}

static void outcome_free(struct outcome *outcome)
{
    buffer_free(&outcome->output);
    buffer_free(&outcome->errors);
}

static bool names_memory(struct outcome *outcome)
{
    return strcasestr(buffer_string(&outcome->errors), "memory") != NULL ||
           strcasestr(buffer_string(&outcome->output), "memory") != NULL;
}

START_TEST(each_failed_allocation_is_harmless_or_reported)
{
    char folder[] = "/tmp/modscope-test-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    struct outcome normal = run(commands[_i], folder, -1);
    long reported = 0;
    for (long failing = 0, status = 0; (status & NEVER_FAILED) == 0; failing++) {
        struct outcome outcome = run(commands[_i], folder, failing);
        status = outcome.status;
        bool is_reported = status == STATUS_TROUBLE && names_memory(&outcome);
        bool is_harmless = (status & ~NEVER_FAILED) == normal.status &&
                           outcome.output.size == normal.output.size &&
                           memcmp(buffer_string(&outcome.output), buffer_string(&normal.output),
                                  normal.output.size) == 0;
        ck_assert_msg(is_reported || is_harmless, "%s: allocation %ld gave status %ld: %.900s",
                      commands[_i], failing, status, buffer_string(&outcome.errors));
        reported += is_reported;
        outcome_free(&outcome);
    }
    ck_assert_int_gt(reported, 0);
    outcome_free(&normal);
    remove_tree(folder, "");
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, each_failed_allocation_is_harmless_or_reported, commands);
}

#include "fuzz/harness.h"

#include "replay/digest.h"

#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>

/* The fast build leaves some work to the checker, which runs all that a campaign keeps. */
#ifdef __AFL_COMPILER
#define IS_THOROUGH false
#else
#define IS_THOROUGH true
#endif

enum {
    LOADER_TICKS = IS_THOROUGH ? 32 : 16,
    LOADER_FLOW_ROWS = IS_THOROUGH ? 1000 : 150,
    KEPT_HEAP_BYTES = 32 << 20
};

/* AFL++ 4.04c leaves its last CmpLog process behind, stopped and bound to a core. Later campaigns
 * would take that core for busy, and run unbound and slower. */
static void end_with_fork_server(void)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

int LLVMFuzzerInitialize(const int *count, char ***words)
{
    (void)count, (void)words;
    pthread_atfork(NULL, NULL, end_with_fork_server);
    /* Giving the heap back after each input and faulting it in again takes a third of the time. */
    mallopt(M_TRIM_THRESHOLD, KEPT_HEAP_BYTES);
    mallopt(M_MMAP_THRESHOLD, KEPT_HEAP_BYTES);
    return 0;
}

_Noreturn void broken_promise(const char *promise, const char *file, int line)
{
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, promise);
    abort();
}

struct examine_options harness_options(void)
{
    struct examine_options options = {.limits = default_limits(), .wants_map = true};
    options.limits.flow_rows = options.limits.song_ticks = 1000;
    options.limits.file_ticks = 4000;
    options.limits.findings = 4;
    options.limits.module_bytes = MEBIBYTE;
    options.limits.unpack_ratio = 2;
    return options;
}

static void require_sound_map(const struct examination *examination)
{
    const struct byte_map *map = &examination->map;
    uint64_t covered = 0;
    for (size_t i = 0; i < map->count; i++) {
        REQUIRE(map->regions[i].span.offset == covered && map->regions[i].span.length > 0);
        covered = span_end(map->regions[i].span);
    }
    REQUIRE(covered == examination->size);
    /* Where an overlap follows from another fault, it is that fault which is reported. */
    const uint32_t *totals = examination->findings.totals;
    REQUIRE(map->overlapped_bytes == 0 || examination->module.is_garbled ||
            totals[RULE_MGT_OVERLAP] + totals[RULE_MGT_SHARED_DATA] +
                    totals[RULE_MGT_TOTAL_MISMATCH] + totals[RULE_MGT_TRACK_OVERRUN] >
                0);
    REQUIRE(!examination->module.is_garbled || examination_verdict(examination) == VERDICT_INVALID);
}

void require_sound_examination(const struct examination *examination)
{
    REQUIRE(examination->is_module);
    require_sound_map(examination);
    for (size_t i = 0; i < examination->findings.count; i++) {
        const struct finding *finding = &examination->findings.items[i];
        REQUIRE(span_end(finding->at) <= examination->size);
        REQUIRE(i == 0 || finding[-1].at.offset <= finding->at.offset);
        REQUIRE(finding->message[0] != '\0' && text_is_clean(finding->message));
    }
    REQUIRE((examination->module.declared_size > examination->size) ==
            (examination->findings.totals[RULE_TRUNCATED] == 1));
}

void require_repeatable_replay(const struct module *module, uint32_t song, const char *profile,
                               uint64_t ticks)
{
    struct digest digests[2];
    for (size_t i = 0; i < COUNT_OF(digests); i++) {
        struct replay replay;
        struct failure failure;
        REQUIRE(replay_open(&replay, module,
                            &(struct replay_options){profile, CLOCK_OF_PROFILE, song, ticks},
                            &failure));
        digests[i] = i == 0 ? digest_replay_plainly(&replay) : digest_replay(&replay);
        /* Choosing it again may take two dry runs. */
        profile = IS_THOROUGH ? profile : replay_profile(&replay)->name;
        replay_close(&replay);
    }
    REQUIRE(strcmp(digests[0].text, digests[1].text) == 0);
}

void exercise_layout(const char *name, struct bytes input)
{
    struct examine_options options = harness_options();
    options.limits.flow_rows = LOADER_FLOW_ROWS;
    struct examination examination;
    examine_module(&examination, input, layout_named(name, (struct probe_input){input, input.size}),
                   &options);
    require_sound_examination(&examination);
    if (examination.module.song_count > 0) {
        require_repeatable_replay(&examination.module, examination.module.song_count, NULL,
                                  LOADER_TICKS);
    }
    examination_free(&examination);
}

const struct layout *layout_of(struct bytes input)
{
    struct probe_input probe = {input, input.size};
    const struct layout *layout = detect_layout(probe).layout;
    return layout != NULL ? layout : layout_named("mgs", probe);
}

const char *pick_profile(const struct module *module, unsigned choice)
{
    for (size_t i = 0; choice > 0; i = profile_at(i + 1) != NULL ? i + 1 : 0) {
        if (profile_at(i)->format == module->format && --choice == 0) {
            return profile_at(i)->name;
        }
    }
    return NULL;
}

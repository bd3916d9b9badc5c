#include "analyzers/reduce/reduction.h"

#include "analyzers/reduce/cuts.h"
#include "analyzers/repair/repair.h"
#include "formats/identify.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

/* What saves most comes first, so that later runs are short. */
static cut *const cuts[] = {
    cut_unplayed_patterns, cut_orders,    generate_waves,     cut_channels,   cut_cells,
    drop_samples,          cut_rows,      join_patterns,      cut_cell_parts, shrink_samples,
    loop_samples,          halve_samples, cut_sample_settings};

struct reducer {
    struct reduction *reduction;
    const struct reduction_task *task;
    const struct layout *layout;
    const struct layout *detected; /* which must not change, or a player would load it otherwise */
    struct examine_options options;
    struct buffer rejected; /* the hashes of what has been run in vain */
};

static const struct layout *detect(struct bytes file)
{
    return detect_layout((struct probe_input){file, file.size}).layout;
}

/* Returns how many things the cut saw. With `out`, it writes what is left. */
static uint64_t apply(struct reducer *reducer, const struct module *module, uint32_t song,
                      cut *kind, struct span chosen, struct buffer *out)
{
    struct arena arena = arena_with_budget(reducer->task->limits.held_bytes);
    struct edition edition;
    struct cutting cutting = {&edition, &arena, chosen.offset, chosen.length};
    if (open_plain_edition(&edition, module, song <= module->song_count ? song - 1 : 0, &arena)) {
        kind(&cutting);
    }
    if (out != NULL && arena.state == ARENA_OK) {
        write_compactly(&edition, &arena, out);
    }
    if (arena.state != ARENA_OK) {
        fail_arena(&reducer->reduction->failure, &arena, reducer->task->limits.held_bytes);
    } else if (out != NULL && out->failed) {
        fail_memory(&reducer->reduction->failure);
    }
    arena_free(&arena);
    return cutting.seen;
}

static uint64_t count_things(struct reducer *reducer, const struct module *module, cut *kind)
{
    return apply(reducer, module, 1, kind, (struct span){0}, NULL);
}

static bool may_go_on(const struct reducer *reducer)
{
    return reducer->reduction->runs < reducer->task->most_runs &&
           !has_failed(&reducer->reduction->failure);
}

static void examine(struct reducer *reducer, struct examination *examination, struct bytes file)
{
    examine_module(examination, file, reducer->layout, &reducer->options);
    if (has_failed(&examination->failure)) {
        reducer->reduction->failure = examination->failure;
    }
}

/* Different cuts often leave the same bytes, and a run is dear. */
static bool run_once(struct reducer *reducer, const struct module *module)
{
    struct reduction *reduction = reducer->reduction;
    XXH128_hash_t hash = XXH3_128bits(module->file.data, module->file.size);
    for (size_t at = 0; at < reducer->rejected.size; at += sizeof hash) {
        if (bytes_match(buffer_bytes(&reducer->rejected), at, &hash, sizeof hash)) {
            return false;
        }
    }
    reduction->runs++;
    if (reducer->task->still_shows(reducer->task->context, module, reduction->song,
                                   &reduction->failure)) {
        return true;
    }
    buffer_append(&reducer->rejected, &hash, sizeof hash);
    if (reducer->rejected.failed) {
        fail_memory(&reduction->failure);
    }
    return false;
}

/* Takes over the bytes, and keeps them if they are valid, have fewer than `things` for the cut, and
 * still show what they should. */
static bool try_bytes(struct reducer *reducer, struct buffer bytes, cut *kind, uint64_t things)
{
    struct reduction *reduction = reducer->reduction;
    struct examination trial;
    examine(reducer, &trial, buffer_bytes(&bytes));
    bool is_kept = examination_verdict(&trial) == VERDICT_VALID &&
                   detect(buffer_bytes(&bytes)) == reducer->detected &&
                   count_things(reducer, &trial.module, kind) < things && may_go_on(reducer) &&
                   run_once(reducer, &trial.module);
    examination_free(&trial);
    if (is_kept) {
        examination_free(&reduction->examination);
        buffer_free(&reduction->bytes);
        reduction->bytes = bytes;
        examine(reducer, &reduction->examination, buffer_bytes(&reduction->bytes));
    } else {
        buffer_free(&bytes);
    }
    return is_kept;
}

/* Tries all things of a kind at once, then halves of them, and so on to each alone. */
static bool cut_down(struct reducer *reducer, cut *kind)
{
    const struct module *module = &reducer->reduction->examination.module;
    uint64_t things = count_things(reducer, module, kind);
    bool has_cut = false;
    for (uint64_t chunk = things; chunk > 0;
         chunk = chunk > 1 ? min_u64(divide_up(chunk, 2), things) : 0) {
        for (uint64_t first = 0; first < things && may_go_on(reducer);) {
            struct buffer bytes = {0};
            apply(reducer, module, 1, kind, span_at(first, chunk), &bytes);
            if (try_bytes(reducer, bytes, kind, things)) {
                things = may_go_on(reducer) ? count_things(reducer, module, kind) : 0;
                has_cut = true;
            } else {
                first += chunk;
            }
        }
    }
    return has_cut;
}

/* Of its text, and if it can be, of its unplayed patterns. */
static bool strip(struct reducer *reducer, const struct module *module, uint32_t song)
{
    static const struct span choices[] = {{0, UINT64_MAX}, {0, 0}};
    bool is_kept = false;
    for (size_t i = 0; !is_kept && i < COUNT_OF(choices); i++) {
        struct buffer bytes = {0};
        apply(reducer, module, song, cut_unplayed_patterns, choices[i], &bytes);
        is_kept = try_bytes(reducer, bytes, cut_unplayed_patterns, UINT64_MAX);
    }
    return is_kept;
}

static void start_from_repair(struct reducer *reducer, const struct module *module, uint32_t song)
{
    struct reduction *reduction = reducer->reduction;
    struct examination original;
    struct examination mended = {0};
    struct repair repair;
    examine(reducer, &original, module->file);
    repair_module(&repair, module->file, &original, reducer->layout,
                  &(struct repair_options){reducer->task->limits});
    if (has_failed(&repair.failure)) {
        reduction->failure = repair.failure;
    } else if (repair.is_changed) {
        examine(reducer, &mended, buffer_bytes(&repair.ledger.bytes));
    }
    if (!mended.is_module || !strip(reducer, &mended.module, song)) {
        failure_set(&reduction->remark, FAILURE_INVALID, "%s",
                    examination_verdict(&original) == VERDICT_VALID
                        ? "the difference, or a player's choice of dialect, rests on its text, its "
                          "order table's "
                          "tail or its trailing bytes"
                    : repair.is_changed
                        ? "it is invalid, and differs otherwise or not at all once "
                          "repaired; see modscope validate"
                        : "it is invalid and cannot be repaired; see modscope repair");
    }
    examination_free(&mended);
    repair_free(&repair);
    examination_free(&original);
}

void reduce_module(struct reduction *reduction, const struct module *module, uint32_t song,
                   const struct layout *layout, const struct reduction_task *task)
{
    *reduction = (struct reduction){.side_file = {module->side_file_name, module->side_file},
                                    .song = song <= module->song_count ? 1 : song};
    struct reducer reducer = {reduction,
                              task,
                              layout,
                              detect(module->file),
                              {.limits = task->limits, .side_file = &reduction->side_file}};
    if (!strip(&reducer, module, song)) {
        start_from_repair(&reducer, module, song);
    }
    for (bool has_cut = reduction->bytes.size > 0; has_cut && may_go_on(&reducer);) {
        has_cut = false;
        for (size_t i = 0; i < COUNT_OF(cuts) && may_go_on(&reducer); i++) {
            has_cut |= cut_down(&reducer, cuts[i]);
        }
    }
    reduction->is_minimal = may_go_on(&reducer);
    buffer_free(&reducer.rejected);
}

void reduction_free(struct reduction *reduction)
{
    examination_free(&reduction->examination);
    buffer_free(&reduction->bytes);
}

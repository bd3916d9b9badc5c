/* MegaTracker: where addresses point, and which of those places collide. */
#include "formats/mgt/loading.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int compare_pointers(const void *left, const void *right)
{
    const struct mgt_pointer *a = left;
    const struct mgt_pointer *b = right;
    if (a->target != b->target) {
        return a->target < b->target ? -1 : 1;
    }
    return a->index < b->index ? -1 : 1;
}

void mgt_sort_pointers(struct mgt_pointer *pointers, size_t count)
{
    qsort(pointers, count, sizeof *pointers, compare_pointers);
}

/* In a cut file an address may be right and still lead nowhere; truncation covers that. */
bool mgt_check_address(struct mgt *mgt, struct finding finding, uint64_t address, const char *what)
{
    uint64_t size = mgt->loader->module->file.size;
    if (address < max_u64(size, mgt->end)) {
        return true;
    }
    finding.rule = RULE_MGT_ADDRESS;
    finding.found = known((int64_t)address);
    findings_add(mgt->loader->findings, &finding,
                 "The %s is %" PRIu64 ", but the file has %" PRIu64 " bytes.", what, address, size);
    return false;
}

void mgt_add_extent(struct mgt *mgt, struct mgt_extent extent)
{
    struct mgt_extent *extents =
        arena_extend(mgt->loader->arena, mgt->extents, mgt->extent_count, sizeof extent);
    if (extents != NULL) {
        extents[mgt->extent_count++] = extent;
        mgt->extents = extents;
    }
}

struct label {
    char text[48];
};

static struct label name_extent(const struct mgt_extent *extent)
{
    struct label label;
    if (extent->index == NO_INDEX) {
        bool is_plural = extent->part == PART_MUSIC || extent->part == PART_SAMPLE_RECORD ||
                         extent->part == PART_PATTERN;
        snprintf(label.text, sizeof label.text, "the %s%s", part_name(extent->part),
                 is_plural ? "s" : "");
    } else if (extent->part == PART_ORDERS) {
        snprintf(label.text, sizeof label.text, "the sequence of music %d", extent->index);
    } else {
        snprintf(label.text, sizeof label.text, "%s %d",
                 extent->part == PART_TRACK ? "track" : "sample", extent->index);
    }
    return label;
}

static void report_overlap(struct mgt *mgt, const struct mgt_extent *first,
                           const struct mgt_extent *second)
{
    bool same_kind = first->part == second->part;
    if (same_kind && first->part == PART_SAMPLE_DATA && !mgt->lengths_add_up) {
        return; /* a wrong length, which mgt-total-mismatch reports */
    }
    struct span shared = span_clip(second->span, span_end(first->span));
    findings_add(mgt->loader->findings,
                 FINDING(same_kind ? RULE_MGT_SHARED_DATA : RULE_MGT_OVERLAP, second->address_field,
                         .found = known((int64_t)shared.offset),
                         .expected = known((int64_t)span_end(first->span))),
                 "The %" PRIu64 " bytes from %" PRIu64 " belong both to %s and to %s.",
                 shared.length, shared.offset, name_extent(first).text, name_extent(second).text);
}

static bool is_sequence_table(const struct mgt_extent *extent)
{
    return extent->part == PART_ORDERS && extent->index == NO_INDEX;
}

bool mgt_check_overlaps(struct mgt *mgt)
{
    struct mgt_pointer *sorted =
        ARENA_NEW(mgt->loader->arena, struct mgt_pointer, mgt->extent_count);
    if (sorted == NULL || mgt->extent_count == 0) {
        return false;
    }
    for (uint32_t i = 0; i < mgt->extent_count; i++) {
        sorted[i] = (struct mgt_pointer){mgt->extents[i].span.offset, i};
    }
    mgt_sort_pointers(sorted, mgt->extent_count);
    bool garbles = false;
    struct mgt_extent *reaching = &mgt->extents[sorted[0].index];
    for (size_t i = 1; i < mgt->extent_count; i++) {
        struct mgt_extent *next = &mgt->extents[sorted[i].index];
        /* One extent that is too long covers many others; the first of them tells the story. */
        if (next->span.offset < span_end(reaching->span) && !reaching->is_reported &&
            !next->is_reported) {
            report_overlap(mgt, reaching, next);
            reaching->is_reported = true;
            garbles |= !is_sequence_table(reaching) && !is_sequence_table(next);
        }
        reaching = span_end(next->span) > span_end(reaching->span) ? next : reaching;
    }
    return garbles;
}

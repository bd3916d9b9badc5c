#include "analyzers/copies/copy.h"

#include "core/text.h"

#include <inttypes.h>

static const struct {
    bool wants_more;
    const char *reason; /* of the best */
    const char *unit;   /* of a difference; NULL if it is not told */
    const char *more, *fewer;
} merits[MERIT_COUNT] = {
    [MERIT_DOUBT] = {false, "its bytes are the surest"},
    [MERIT_MISSING] = {false, "it lacks the fewest bytes", "byte", "is cut by", "is cut less by"},
    [MERIT_SOUND] = {true, "it holds the most sound", "frame", "adds sound of", "lacks sound of"},
    [MERIT_ERRORS] = {false, "it has the fewest errors", "error", "adds", "avoids"},
    [MERIT_NAMES] = {true, "it has the most names", "name", "adds", "lacks"},
    [MERIT_TRAILING] = {false, "it has the least trailing data", "trailing byte", "adds", "lacks"},
    [MERIT_UNPLAYED] = {true, "it keeps the most unplayed patterns", "unplayed pattern", "adds",
                        "lacks"},
    [MERIT_WARNINGS] = {false, "it has the fewest warnings", "warning", "adds", "avoids"},
    [MERIT_DELETED] = {false, "it is not deleted"},
};

const char *copy_kind_name(enum copy_kind kind)
{
    static const char *const names[COPY_KIND_COUNT] = {"identical", "same-song", "version",
                                                       "sample"};
    return names[kind];
}

/* MERIT_COUNT if they are equal in all. */
static enum merit deciding_merit(const struct copy *a, const struct copy *b)
{
    enum merit merit = 0;
    while (merit < MERIT_COUNT && a->merits[merit] == b->merits[merit]) {
        merit++;
    }
    return merit;
}

int compare_copies(const void *left, const void *right)
{
    const struct copy *a = left;
    const struct copy *b = right;
    enum merit merit = deciding_merit(a, b);
    if (merit < MERIT_COUNT) {
        return (a->merits[merit] > b->merits[merit]) == merits[merit].wants_more ? -1 : 1;
    }
    int order = a->is_subject - b->is_subject; /* what an archive has, it keeps */
    order = order != 0 ? order : strcmp(a->location, b->location);
    order = order != 0
                ? order
                : strcmp(a->member != NULL ? a->member : "", b->member != NULL ? b->member : "");
    order = order != 0 ? order : strcmp(a->sha256, b->sha256);
    return order != 0 ? order : (int)a->sample - (int)b->sample;
}

static void describe_best(struct buffer *out, const struct copy_group *group)
{
    enum merit merit = MERIT_COUNT;
    for (size_t i = 1; merit == MERIT_COUNT && i < group->count; i++) {
        merit = deciding_merit(&group->copies[0], &group->copies[i]);
    }
    if (merit < MERIT_COUNT) {
        buffer_add(out, merits[merit].reason);
    } else {
        buffer_add(out, group->copies[0].is_subject == group->copies[group->count - 1].is_subject
                            ? "none is better, and it comes first by name"
                            : "none is better, and it is in the index");
    }
}

static void describe_differences(struct buffer *out, const struct copy *copy,
                                 const struct copy *best)
{
    for (enum merit merit = 0; merit < MERIT_COUNT; merit++) {
        int64_t more = copy->merits[merit] - best->merits[merit];
        uint64_t count = (uint64_t)(more < 0 ? -more : more);
        if (more != 0 && merits[merit].unit != NULL) {
            buffer_printf(out, "; %s %" PRIu64 " %s%s",
                          more > 0 ? merits[merit].more : merits[merit].fewer, count,
                          merits[merit].unit, plural(count));
        }
    }
    buffer_add(out, copy->merits[MERIT_DOUBT] > best->merits[MERIT_DOUBT]
                        ? "; its disk cannot vouch for it"
                        : "");
    buffer_add(out, strcmp(copy->title, best->title) != 0 ? "; has another title" : "");
}

void describe_copy(struct buffer *out, const struct copy_group *group, size_t index)
{
    const struct copy *best = &group->copies[0];
    const struct copy *copy = &group->copies[index];
    if (index == 0) {
        describe_best(out, group);
    } else if (strcmp(copy->sha256, best->sha256) == 0) {
        buffer_add(out, "the same bytes");
    } else if (group->kind == COPY_SAMPLE) {
        buffer_add(out, "the same sound");
    } else {
        if (group->kind == COPY_SAME_SONG) {
            buffer_add(out, "the same song in other bytes");
        } else if (copy->song == best->song) {
            buffer_add(out,
                       copy->has_other_sounds
                           ? "the same cells, but a sample's sound, loop, volume or tuning differs"
                           : "the same song in other bytes");
        } else {
            buffer_printf(out, "shares %u of the best's %u passages, and adds %u",
                          copy->shared_passages, best->passages,
                          copy->passages - copy->shared_passages);
        }
        describe_differences(out, copy, best);
    }
}

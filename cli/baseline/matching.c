#include "cli/baseline/matching.h"

#include <stdlib.h>

typedef int entry_order(const struct baseline_entry *a, const struct baseline_entry *b);

struct entry_group {
    struct baseline_entry **entries;
    size_t count;
};

static const char *without_dot(const char *path)
{
    while (path[0] == '.' && path[1] == '/') {
        path += 1 + strspn(path + 1, "/");
    }
    return path;
}

static int order_by_rest(const struct baseline_entry *a, const struct baseline_entry *b, int order)
{
    order = order != 0 ? order : strcmp(a->member, b->member);
    return order != 0 ? order : (a->song > b->song) - (a->song < b->song);
}

static int order_by_path(const struct baseline_entry *a, const struct baseline_entry *b)
{
    return order_by_rest(a, b, strcmp(without_dot(a->path), without_dot(b->path)));
}

static int order_by_name(const struct baseline_entry *a, const struct baseline_entry *b)
{
    return order_by_rest(a, b, strcmp(a->name, b->name));
}

static int order_by_content(const struct baseline_entry *a, const struct baseline_entry *b)
{
    int order = strcmp(a->sha256, b->sha256);
    return order_by_rest(
        a, b, order != 0 ? order : strcmp(text_base_name(a->path), text_base_name(b->path)));
}

static int compare_stably(const void *left, const void *right, void *order)
{
    const struct baseline_entry *a = *(struct baseline_entry *const *)left;
    const struct baseline_entry *b = *(struct baseline_entry *const *)right;
    int result = (*(entry_order **)order)(a, b);
    return result != 0 ? result : (a > b) - (a < b);
}

static struct baseline_entry **sort_entries(struct manifest *manifest, entry_order *order)
{
    struct baseline_entry **sorted = arena_array(&manifest->arena, manifest->count, sizeof(void *));
    for (size_t i = 0; sorted != NULL && i < manifest->count; i++) {
        sorted[i] = &manifest->entries[i];
    }
    if (sorted != NULL) {
        qsort_r(sorted, manifest->count, sizeof(void *), compare_stably, &order);
    }
    return sorted;
}

bool index_entries(struct entry_index *index)
{
    index->by_path = sort_entries(index->manifest, order_by_path);
    index->by_name = sort_entries(index->manifest, order_by_name);
    index->by_content = sort_entries(index->manifest, order_by_content);
    return index->manifest->arena.state == ARENA_OK;
}

static struct entry_group find_group(const struct entry_index *index,
                                     struct baseline_entry **sorted,
                                     const struct baseline_entry *key, entry_order *order)
{
    size_t first = 0;
    for (size_t end = index->manifest->count; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (order(sorted[middle], key) < 0) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    struct entry_group group = {sorted + first, 0};
    while (first + group.count < index->manifest->count &&
           order(group.entries[group.count], key) == 0) {
        group.count++;
    }
    return group;
}

static bool has_one_path(struct entry_group group)
{
    for (size_t i = 1; i < group.count; i++) {
        if (order_by_path(group.entries[0], group.entries[i]) != 0) {
            return false;
        }
    }
    return group.count > 0;
}

/* A file that was not found in a folder has its whole path for a name. */
static bool was_named(const struct baseline_entry *entry)
{
    return strcmp(entry->path, entry->name) == 0;
}

static bool is_operand(const struct entry_index *index, const char *path)
{
    for (size_t i = 0; i < index->operand_count; i++) {
        if (strcmp(without_dot(index->operands[i]), without_dot(path)) == 0) {
            return true;
        }
    }
    return false;
}

/* Whether the folder that the entry was recorded from is being checked under the same name. */
static bool has_own_root(const struct entry_index *index, const struct baseline_entry *entry)
{
    const char *path = without_dot(entry->path);
    size_t length = strlen(path) - min_u64(strlen(path), strlen(entry->name) + 1);
    for (size_t i = 0; i < index->operand_count; i++) {
        const char *operand = without_dot(index->operands[i]);
        if (length > 0 && bytes_match(bytes_of_string(operand), 0, path, length) &&
            operand[length + strspn(operand + length, "/")] == '\0') {
            return true;
        }
    }
    return false;
}

/* If the collection has moved: by its name within the folder, where that is unique. A file named by
 * itself has no such name, so its bytes and base name stand in. */
static struct entry_group find_moved(const struct entry_index *index,
                                     const struct baseline_entry *key)
{
    struct entry_group group = find_group(index, index->by_name, key, order_by_name);
    if (!has_one_path(group)) {
        group = find_group(index, index->by_content, key, order_by_content);
        if (!has_one_path(group) || !(was_named(group.entries[0]) || was_named(key)) ||
            is_operand(index, group.entries[0]->path)) {
            return (struct entry_group){0};
        }
    }
    return has_own_root(index, group.entries[0]) ? (struct entry_group){0} : group;
}

struct baseline_entry *match_entry(const struct entry_index *index,
                                   const struct baseline_entry *key, struct claims claims)
{
    struct entry_group group = find_group(index, index->by_path, key, order_by_path);
    group = group.count > 0 ? group : find_moved(index, key);
    struct baseline_entry *best = NULL;
    /* Of those still free, the first with the same bytes; or else the first. */
    for (size_t i = group.count; i-- > 0;) {
        struct baseline_entry *entry = group.entries[i];
        if (claims.inputs[entry - index->manifest->entries] != claims.input &&
            (best == NULL || strcmp(entry->sha256, key->sha256) == 0 ||
             strcmp(best->sha256, key->sha256) != 0)) {
            best = entry;
        }
    }
    if (best != NULL) {
        claims.inputs[best - index->manifest->entries] = claims.input;
        best->is_seen = true;
    }
    return best;
}

/* A path that was given twice has two entries with the same bytes, and either stands for both. */
bool is_missing_entry(const struct entry_index *index, size_t place)
{
    const struct baseline_entry *entry = index->by_path[place];
    if (entry->is_seen) {
        return false;
    }
    struct entry_group group = find_group(index, index->by_path, entry, order_by_path);
    for (size_t i = 0; i < group.count; i++) {
        const struct baseline_entry *twin = group.entries[i];
        if (strcmp(twin->sha256, entry->sha256) == 0 && (twin->is_seen || twin < entry)) {
            return false;
        }
    }
    return true;
}

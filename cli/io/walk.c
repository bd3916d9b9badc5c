#include "cli/io/walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

struct folder {
    struct folder *parent;
    struct arena arena;
    char **entries; /* each is its type as one byte, then its name */
    size_t count, next;
    size_t path_length; /* with its slash */
    dev_t device;
    ino_t inode;
};

void walk_open(struct walk *walk, const char *const *operands, size_t operand_count,
               const char *list)
{
    *walk = (struct walk){
        .operands = operands, .operands_left = operand_count, .has_list = list != NULL};
    if (list == NULL) {
        return;
    }
    input_open(&walk->list_file, list, true);
    path_list_open(&walk->list, list, &walk->list_file.stream, &walk->failure);
    for (size_t i = 0; i < operand_count; i++) {
        if (is_standard_input(list) && is_standard_input(operands[i])) {
            failure_set(
                &walk->failure, FAILURE_INVALID,
                "standard input cannot be both the list and a file; name one of them by its path");
        }
    }
}

static void leave_folder(struct walk *walk)
{
    struct folder *folder = walk->folder;
    walk->folder = folder->parent;
    arena_free(&folder->arena);
    free(folder);
}

void walk_close(struct walk *walk)
{
    while (walk->folder != NULL) {
        leave_folder(walk);
    }
    if (walk->has_list) {
        path_list_close(&walk->list);
        input_close(&walk->list_file);
    }
    buffer_free(&walk->path);
}

static int compare_entries(const void *left, const void *right)
{
    return strcmp(*(char *const *)left + 1, *(char *const *)right + 1);
}

/* Returns 0, or an errno value. */
static int read_entries(struct folder *folder, const char *path)
{
    DIR *stream = opendir(path);
    if (stream == NULL) {
        return errno;
    }
    const struct dirent *entry = NULL;
    while (folder->arena.state == ARENA_OK && (errno = 0, entry = readdir(stream)) != NULL) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) {
            continue;
        }
        size_t size = strlen(entry->d_name) + 1;
        char *copy = ARENA_NEW(&folder->arena, char, 1 + size);
        char **entries =
            arena_extend(&folder->arena, folder->entries, folder->count, sizeof *entries);
        if (copy != NULL && entries != NULL) {
            copy[0] = (char)entry->d_type;
            memcpy(copy + 1, entry->d_name, size);
            entries[folder->count++] = copy;
            folder->entries = entries;
        }
    }
    int error = folder->arena.state != ARENA_OK ? ENOMEM : errno;
    closedir(stream);
    if (folder->count > 1) {
        qsort(folder->entries, folder->count, sizeof *folder->entries, compare_entries);
    }
    return error;
}

static bool enter_folder(struct walk *walk, const struct stat *status, struct failure *failure)
{
    for (const struct folder *outer = walk->folder; outer != NULL; outer = outer->parent) {
        if (outer->device == status->st_dev && outer->inode == status->st_ino) {
            return fail_invalid(failure,
                                "it is a symlink cycle: the link leads back to a folder that "
                                "holds it, and was not followed; remove the link");
        }
    }
    struct folder *folder = malloc(sizeof *folder);
    if (folder == NULL) {
        return fail_memory(failure);
    }
    *folder = (struct folder){walk->folder, arena_with_budget(UINT64_MAX), .device = status->st_dev,
                              .inode = status->st_ino};
    walk->folder = folder;
    int error = read_entries(folder, walk->path.data);
    if (error != 0) {
        leave_folder(walk);
        return fail_errno(failure, "cannot search the folder", error, "check its permissions");
    }
    buffer_add(&walk->path, walk->path.data[walk->path.size - 1] == '/' ? "" : "/");
    folder->path_length = walk->path.size;
    walk->root_length = folder->parent == NULL ? folder->path_length : walk->root_length;
    return true;
}

static bool is_there(void *context, const char *path)
{
    struct walk *walk = context;
    struct stat status;
    bool exists = lstat(path, &status) == 0;
    walk->is_plain_file = exists && S_ISREG(status.st_mode);
    return exists;
}

/* Puts the next name in `walk->path`. */
static bool take_name(struct walk *walk, enum origin *origin, bool *may_be_folder)
{
    while (walk->folder != NULL && walk->folder->next == walk->folder->count) {
        leave_folder(walk);
    }
    if (walk->folder != NULL) {
        const char *entry = walk->folder->entries[walk->folder->next++];
        walk->path.size = walk->folder->path_length;
        buffer_add(&walk->path, entry + 1);
        *origin = ORIGIN_FOLDER;
        *may_be_folder = entry[0] != DT_REG;
        return true;
    }
    walk->root_length = 0;
    if (walk->operands_left == 0) {
        *origin = ORIGIN_LIST;
        bool has_path =
            walk->has_list &&
            path_list_next(&walk->list, &(struct path_search){&walk->path, is_there, walk},
                           &walk->failure);
        *may_be_folder = !walk->is_plain_file;
        return has_path;
    }
    walk->path.size = 0;
    walk->operands_left--;
    *origin = ORIGIN_COMMAND_LINE;
    *may_be_folder = !is_standard_input(*walk->operands);
    buffer_add(&walk->path, *walk->operands++);
    return true;
}

bool walk_next(struct walk *walk, struct found_path *found)
{
    bool may_be_folder = false;
    failure_clear(&found->failure);
    while (!has_failed(&walk->failure) && take_name(walk, &found->origin, &may_be_folder)) {
        struct stat status;
        const char *path = buffer_string(&walk->path);
        if (!may_be_folder || stat(path, &status) != 0 || !S_ISDIR(status.st_mode) ||
            !enter_folder(walk, &status, &found->failure)) {
            found->path.size = 0;
            found->root_length = walk->root_length;
            buffer_append(&found->path, walk->path.data, walk->path.size);
            buffer_string(&found->path);
            return (!found->path.failed && !walk->path.failed) || fail_memory(&walk->failure);
        }
    }
    return false;
}

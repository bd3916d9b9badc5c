#include "formats/siblings.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* Thousands of names. In a larger folder, only the ending may differ in case. */
    LARGEST_FOLDER_SEARCHED = 256 * 1024
};

struct sibling_list {
    struct arena *arena;
    const char *const *endings; /* NULL to take whatever comes first */
    struct sibling *items;
    size_t count;
};

/* A quick test, which most names fail. */
static bool may_have_ending(const char *name, const char *const *endings)
{
    for (const char *dot = name; (dot = strchr(dot, '.')) != NULL; dot++) {
        for (const char *const *ending = endings; *ending != NULL; ending++) {
            if (tolower((unsigned char)dot[1]) == (*ending)[1]) {
                return true;
            }
        }
    }
    return false;
}

/* The length of a name before its ending, or 0 if it has none of them. */
static size_t stem_length(const char *name, const char *const *endings)
{
    size_t length = may_have_ending(name, endings) ? uncompressed_name_length(name) : 0;
    for (; *endings != NULL; endings++) {
        size_t ending = strlen(*endings);
        if (length > ending && strncasecmp(name + length - ending, *endings, ending) == 0) {
            return length - ending;
        }
    }
    return 0;
}

static bool is_sibling_of(const char *name, const char *other, const char *const *endings)
{
    size_t stem = stem_length(name, endings);
    return stem > 0 && (stem == strlen(other) || stem == uncompressed_name_length(other)) &&
           strncasecmp(name, other, stem) == 0;
}

static bool collect(void *context, struct item *item)
{
    struct sibling_list *list = context;
    const char *name = item->named_member != NULL ? item->named_member : item->source->path;
    if (list->endings != NULL &&
        (item->named_member == NULL || stem_length(name, list->endings) == 0)) {
        return true;
    }
    struct bytes bytes = {0};
    bool is_read = item->opened_as == NULL && content_hold(&item->content, &bytes);
    uint8_t *copy = ARENA_NEW(list->arena, uint8_t, bytes.size + 1);
    struct sibling *items = arena_extend(list->arena, list->items, list->count, sizeof *items);
    if (copy != NULL && items != NULL) {
        bytes =
            (struct bytes){is_read && bytes.size > 0 ? memcpy(copy, bytes.data, bytes.size) : copy,
                           is_read ? bytes.size : 0};
        items[list->count++] =
            (struct sibling){arena_string(list->arena, name), bytes, item->content.stream->failure};
        list->items = items;
    }
    return list->endings != NULL && list->arena->state == ARENA_OK;
}

static void collect_from(struct sibling_list *list, const char *path, struct seekable bytes,
                         const struct limits *limits)
{
    struct seekable_cursor cursor = {bytes};
    struct stream stream;
    stream_open_seekable(&stream, &cursor);
    unpack(&(struct unpack_request){*limits, NULL, collect, list}, path, &stream, bytes.size,
           bytes.descriptor);
    stream_close(&stream);
}

static struct sibling checked(struct sibling sibling, const struct arena *arena,
                              const struct limits *limits)
{
    if (arena->state != ARENA_OK) {
        fail_arena(&sibling.failure, arena, limits->held_bytes);
    }
    return sibling;
}

struct sibling read_sibling(const char *path, const struct limits *limits, struct arena *arena)
{
    struct sibling_list list = {arena};
    struct sibling sibling = {arena_string(arena, path)};
    struct stat status;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        failure_set_errno(&sibling.failure, "cannot open it", errno,
                          "check the path and its permissions");
    } else if (!S_ISREG(status.st_mode)) {
        failure_set(&sibling.failure, FAILURE_SYSTEM, "it is not a regular file; name one that is");
    } else {
        collect_from(&list, path, (struct seekable){descriptor, .size = (uint64_t)status.st_size},
                     limits);
    }
    if (descriptor >= 0) {
        close(descriptor);
    }
    return checked(list.count > 0 ? list.items[0] : sibling, arena, limits);
}

static bool is_regular_file(struct buffer *path)
{
    struct stat status;
    return stat(buffer_string(path), &status) == 0 && S_ISREG(status.st_mode);
}

/* Tries each ending in lower case, in upper case, and with a capital. */
static bool try_endings(struct buffer *path, const char *const *endings)
{
    size_t stem = path->size;
    for (; *endings != NULL; endings++) {
        for (size_t capitals = 0; capitals <= strlen(*endings); capitals += 1 + (capitals == 0)) {
            path->size = stem;
            for (size_t i = 0; (*endings)[i] != '\0'; i++) {
                buffer_add_char(path, (char)(i < capitals ? toupper((unsigned char)(*endings)[i])
                                                          : (*endings)[i]));
            }
            if (is_regular_file(path)) {
                return true;
            }
        }
    }
    return false;
}

/* Of several names, the lowest wins, so that the folder's own order does not matter. */
static bool search_folder(struct buffer *path, const char *own_name, const char *const *endings,
                          bool *is_barren)
{
    size_t folder_length = path->size;
    struct stat status;
    const char *folder = folder_length > 0 ? buffer_string(path) : ".";
    DIR *entries = stat(folder, &status) == 0 && status.st_size <= LARGEST_FOLDER_SEARCHED
                       ? opendir(folder)
                       : NULL;
    if (entries == NULL) {
        return false;
    }
    *is_barren = true;
    for (const struct dirent *entry = NULL; (entry = readdir(entries)) != NULL;) {
        *is_barren &= stem_length(entry->d_name, endings) == 0;
        if (is_sibling_of(entry->d_name, own_name, endings) && !path->failed &&
            (path->size == folder_length ||
             strcmp(entry->d_name, buffer_string(path) + folder_length) < 0)) {
            path->size = folder_length;
            buffer_add(path, entry->d_name);
        }
    }
    closedir(entries);
    return path->size > folder_length && is_regular_file(path);
}

static struct sibling find_in_folder(struct item_source *source, const char *const *endings)
{
    struct sibling sibling = {0};
    struct buffer path = {0};
    const char *own_name = text_base_name(source->path);
    struct bytes folder = {(const uint8_t *)source->path, (size_t)(own_name - source->path)};
    struct buffer *barren = source->request->barren_folder;
    if (barren != NULL && barren->size == folder.size + 1 &&
        memcmp(barren->data, folder.data, folder.size) == 0) {
        return sibling;
    }
    buffer_add(&path, source->path);
    bool is_found = try_endings(&path, endings);
    bool is_barren = false;
    if (!is_found && !path.failed) {
        path.size = folder.size;
        is_found = search_folder(&path, own_name, endings, &is_barren);
    }
    if (is_barren && barren != NULL) {
        barren->size = 0;
        buffer_append(barren, folder.data, folder.size);
        buffer_add_char(barren, '.');
    }
    if (path.failed) {
        fail_memory(&sibling.failure);
    } else if (is_found) {
        sibling = read_sibling(buffer_string(&path), &source->request->limits, &source->arena);
    }
    buffer_free(&path);
    return sibling;
}

/* One more walk collects the siblings of all members. */
static struct sibling find_in_container(struct item_source *source, const char *member,
                                        const char *const *endings)
{
    struct sibling sibling = {0};
    if (source->bytes.descriptor < 0 && source->bytes.data == NULL) {
        failure_set(&sibling.failure, FAILURE_UNSUPPORTED,
                    "a large container cannot be searched through a pipe; name it by its path");
        return checked(sibling, &source->arena, &source->request->limits);
    }
    if (source->siblings == NULL &&
        (source->siblings = ARENA_NEW(&source->arena, struct sibling_list, 1)) != NULL) {
        *source->siblings = (struct sibling_list){&source->arena, endings};
        collect_from(source->siblings, source->path, source->bytes, &source->request->limits);
    }
    for (size_t i = 0;
         source->arena.state == ARENA_OK && sibling.name == NULL && i < source->siblings->count;
         i++) {
        if (is_sibling_of(source->siblings->items[i].name, member, endings)) {
            sibling = source->siblings->items[i];
        }
    }
    return checked(sibling, &source->arena, &source->request->limits);
}

struct sibling find_sibling(const struct item *item, const char *const *endings)
{
    if (item->named_member != NULL) {
        return find_in_container(item->source, item->named_member, endings);
    }
    return item->source->bytes.descriptor >= 0 ? find_in_folder(item->source, endings)
                                               : (struct sibling){0};
}

#include "cli/io/draft.h"

#include "core/decimal.h"
#include "core/io/file.h"
#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    NEW_FILE_MODE = 0666,
    COPY_BYTES = 64 * 1024
};

static int create_named(struct draft *draft)
{
    unlink(draft->temporary_path.data); /* only a dead process with our id can have left one */
    return open(draft->temporary_path.data, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
}

static int create_nameless(struct draft *draft)
{
    char *name = draft->temporary_path.data;
    char *base = name + (text_base_name(name) - name);
    base[1] = '\0'; /* the prefix starts with a dot, which then names the folder */
    int descriptor = open(name, O_RDWR | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
    base[1] = TEMPORARY_PREFIX[1];
    if (descriptor < 0 && (descriptor = create_named(draft)) >= 0) {
        unlink(name); /* a file system without O_TMPFILE, such as FAT or NFS */
    }
    return descriptor;
}

int draft_open(struct draft *draft, const char *path, const struct stat *existing)
{
    *draft = (struct draft){.descriptor = -1, .replaces = existing != NULL};
    /* Through a symbolic link, it is the target that is replaced. */
    char *resolved = existing != NULL ? realpath(path, NULL) : NULL;
    if (existing != NULL && (resolved == NULL || access(resolved, W_OK) != 0)) {
        int error = errno;
        free(resolved);
        return error;
    }
    draft->replaced = existing != NULL ? *existing : draft->replaced;
    buffer_add(&draft->path, resolved != NULL ? resolved : path);
    free(resolved);
    path = buffer_string(&draft->path);
    buffer_printf(&draft->temporary_path, "%.*s" TEMPORARY_PREFIX "%d.tmp",
                  (int)(text_base_name(path) - path), path, (int)gettid());
    buffer_string(&draft->temporary_path);
    if (draft->path.failed || draft->temporary_path.failed) {
        return ENOMEM;
    }
    draft->descriptor = create_nameless(draft);
    return draft->descriptor >= 0 ? 0 : errno;
}

/* Only root can give a file away, and FAT has no modes, so these may fail. */
static int finish_file(const struct draft *draft, int descriptor, bool syncs)
{
    if (draft->replaces) {
        (void)!(fchown(descriptor, draft->replaced.st_uid, draft->replaced.st_gid) == 0 ||
                fchown(descriptor, (uid_t)-1, draft->replaced.st_gid) == 0);
        fchmod(descriptor, draft->replaced.st_mode & ACCESSPERMS);
    }
    return !syncs || fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

static int copy_to_name(struct draft *draft, bool syncs)
{
    uint8_t block[COPY_BYTES];
    int copy = create_named(draft);
    if (copy < 0) {
        return errno;
    }
    int error = 0;
    ssize_t count = 1;
    for (off_t offset = 0; error == 0 && count > 0; offset += count) {
        count = pread(draft->descriptor, block, sizeof block, offset);
        error = count >= 0 ? write_whole(copy, (struct bytes){block, (size_t)count}) : errno;
    }
    error = error == 0 ? finish_file(draft, copy, syncs) : error;
    return close(copy) != 0 && error == 0 ? errno : error;
}

static int take_place(struct draft *draft, bool syncs)
{
    const char *temporary = draft->temporary_path.data;
    char own_path[sizeof "/proc/self/fd/" + DECIMAL_TEXT_SIZE];
    snprintf(own_path, sizeof own_path, "/proc/self/fd/%d", draft->descriptor);
    int error = linkat(AT_FDCWD, own_path, AT_FDCWD, temporary, AT_SYMLINK_FOLLOW) == 0
                    ? 0
                    : copy_to_name(draft, syncs);
    error = error == 0 && rename(temporary, draft->path.data) != 0 ? errno : error;
    if (error != 0) {
        unlink(temporary);
    }
    return error;
}

int draft_publish(struct draft *draft, bool syncs)
{
    int error = finish_file(draft, draft->descriptor, syncs);
    if (error != 0) {
        return error;
    }
    /* A signal waits until the temporary name is gone again. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    error = take_place(draft, syncs);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

void draft_close(struct draft *draft)
{
    if (draft->descriptor >= 0) {
        close(draft->descriptor);
    }
    buffer_free(&draft->path);
    buffer_free(&draft->temporary_path);
    draft->descriptor = -1;
}

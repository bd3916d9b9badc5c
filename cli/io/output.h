/* Where results go. A file appears only once it is whole, and never in place of an input. */
#ifndef MODSCOPE_CLI_IO_OUTPUT_H
#define MODSCOPE_CLI_IO_OUTPUT_H

#include "cli/io/complaint.h"
#include "cli/io/draft.h"
#include "cli/options/settings.h"

#include <sys/stat.h>
#include <zlib.h>

struct file_id {
    dev_t device;
    ino_t inode;
    bool exists;
};

struct output {
    const char *name; /* for messages */
    int descriptor;
    gzFile gzip;
    struct draft draft; /* without a descriptor when it is written in place */
    bool skips_sync;    /* the caller syncs many files at once */
    struct buffer pending;
    struct file_id written, replaced;
    bool is_terminal;
    int error; /* of the first write that failed */
};

static inline bool is_same_file(struct file_id id, const struct stat *status)
{
    return id.exists && id.device == status->st_dev && id.inode == status->st_ino;
}

/* A NULL path, or "-", is standard output. These complain by themselves. */
enum status output_open(struct output *output, const char *path);

/* Opens -o, unless that would overwrite an input or a binary file. */
enum status output_open_for(struct output *output, const struct settings *settings);

/* Empties the buffer. False once anything has failed, the buffer included. */
bool output_take(struct output *output, struct buffer *text);

/* With `keep`, the file takes its place; otherwise what was there before stays. */
enum status output_close(struct output *output, bool keep);

/* Writes what is pending. False once anything has failed. */
bool output_flush(struct output *output);

enum report_format report_format_for(const struct settings *settings, const struct output *output);
bool wants_colour(const struct output *output);

enum status print_and_free(struct buffer *text);

#endif

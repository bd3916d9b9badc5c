/* A baseline is a folder with one manifest and the traces that it names. Replacing the manifest is
 * the only step that changes what the baseline says. */
#ifndef MODSCOPE_CLI_BASELINE_MANIFEST_H
#define MODSCOPE_CLI_BASELINE_MANIFEST_H

#include "cli/io/complaint.h"
#include "cli/options/settings.h"

#include <stdatomic.h>

#define MANIFEST_NAME "baseline.tsv"
#define TRACES_FOLDER "traces"
#define TRACE_SUFFIX ".trace.gz"

struct baseline_entry {
    const char *path;
    const char *name;   /* the end of the path, below the folder that was named */
    const char *member; /* empty for none */
    uint32_t song;
    const char *sha256;
    const char *trace;   /* its file name; empty if the player failed */
    const char *failure; /* empty unless it did */
    atomic_bool is_seen;
};

struct manifest {
    struct arena arena;
    const char *player, *profile, *as, *side_file; /* all but the first may be NULL */
    uint64_t flags; /* a bit for each option without a value that was given */
    enum clock clock;
    uint64_t song, tick_limit;
    struct baseline_entry *entries;
    size_t count;
    bool has_column_line;
};

void put_manifest_header(struct buffer *out, const struct settings *settings, const char *player);
void put_manifest_entry(struct buffer *out, const struct baseline_entry *entry);

/* Free the manifest's arena either way. read_manifest complains unless it passes. */
bool parse_manifest(struct manifest *manifest, struct stream *stream, struct failure *failure);
enum status read_manifest(struct manifest *manifest, const char *folder);

/* Waits for the folder's lock, which only readers share. Closing the folder releases it. */
void lock_baseline(int folder, bool to_write);

enum status record_baseline(const struct settings *settings);
enum status check_baseline(const struct settings *settings);

#endif

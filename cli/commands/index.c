/* modscope index: a database of a collection, for duplicates, donors and the user's own queries. */
#include "cli/catalogue/indexing.h"
#include "cli/commands/command.h"
#include "cli/io/output.h"

#include <inttypes.h>

static enum status run(const struct settings *settings)
{
    struct database database;
    struct index_totals totals = {0};
    if (settings->operand_count == 0) {
        return complain("index needs the name of its database first; see modscope index --help");
    }
    if (database_open(&database, settings->operands[0], ACCESS_WRITE) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    enum status status = update_index(&database, settings, settings->operands + 1,
                                      settings->operand_count - 1, &totals);
    if (database_close(&database) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct buffer text = {0};
    buffer_printf(&text,
                  "Read %" PRIu64 " file%s with %" PRIu64 " module%s; %" PRIu64
                  " unchanged, %" PRIu64 " gone\n",
                  totals.read, plural(totals.read), totals.modules, plural(totals.modules),
                  totals.unchanged, totals.dropped);
    return worse(status, print_and_free(&text));
}

const struct command index_command = {
    "index",
    "Record a collection in an SQLite database",
    "  modscope index [OPTION]... INDEX PATH...\n",
    "Stores each file's verdict, names and hashes, also within containers and disks. A later run\n"
    "reads only what has changed, and drops what has gone from the folders given.\n",
    "  modscope index archive.db collection/\n"
    "  sqlite3 archive.db 'SELECT verdict, count(*) FROM files GROUP BY verdict'\n",
    BATCH_OPTIONS,
    2,
    SIZE_MAX,
    run,
};

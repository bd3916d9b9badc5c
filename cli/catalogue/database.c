#include "cli/catalogue/database.h"

#ifdef MODSCOPE_HAS_LIBSQLITE3

#include "cli/catalogue/schema.h"
#include "core/library.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define SQLITE_FUNCTIONS(each)                                                                     \
    each(sqlite3_open_v2) each(sqlite3_close) each(sqlite3_exec) each(sqlite3_errmsg)              \
        each(sqlite3_busy_timeout) each(sqlite3_prepare_v2) each(sqlite3_finalize)                 \
            each(sqlite3_reset) each(sqlite3_step) each(sqlite3_bind_null)                         \
                each(sqlite3_bind_int64) each(sqlite3_bind_text64) each(sqlite3_bind_blob64)       \
                    each(sqlite3_column_int64) each(sqlite3_column_text) each(sqlite3_column_blob) \
                        each(sqlite3_column_bytes) each(sqlite3_errcode)

enum {
    FILE_HEADER_SIZE = 100,
    VERSION_OFFSET = 60,
    APPLICATION_OFFSET = 68,
    PATIENCE_MS = 60000
};

struct connection {
    struct {
        SQLITE_FUNCTIONS(LIBRARY_SLOT)
    } call;
    sqlite3 *handle;
    enum access access;
    struct {
        const char *sql;
        sqlite3_stmt *statement;
    } prepared[MOST_STATEMENTS];
};

const char *database_support(void)
{
    return "index, duplicates, donors: on (SQLite)\n";
}

static bool check(struct database *database, int result)
{
    const struct connection *connection = database->connection;
    bool is_fine = result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE;
    if (is_fine || has_failed(&database->failure)) {
        return is_fine;
    }
    if (result == SQLITE_NOMEM) {
        fail_memory(&database->failure); /* SQLite's own words may blame a file */
    } else {
        failure_set(&database->failure, FAILURE_SYSTEM, "the index failed: %s; %s",
                    connection->call.sqlite3_errmsg(connection->handle),
                    result == SQLITE_CORRUPT
                        ? "delete it, and index again"
                        : "check its folder, the free space, and who else uses it");
    }
    return false;
}

static void execute(struct database *database, const char *sql)
{
    if (!has_failed(&database->failure)) {
        check(database, database->connection->call.sqlite3_exec(database->connection->handle, sql,
                                                                NULL, NULL, NULL));
    }
}

/* By its first bytes, since SQLite may write to a database merely to open it. */
static bool is_ours(struct database *database, enum access access)
{
    uint8_t header[FILE_HEADER_SIZE] = {0};
    int file = open(database->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    ssize_t size = file >= 0 ? read(file, header, sizeof header) : -1;
    int error = errno;
    if (file >= 0) {
        close(file);
    }
    bool is_empty = size == 0 || (size < 0 && error == ENOENT && access == ACCESS_WRITE);
    if (size < 0 && !is_empty) {
        return fail_errno(&database->failure, "cannot read the index", error,
                          "modscope index INDEX PATH... makes one");
    }
    if (!is_empty && (memcmp(header, "SQLite format 3", sizeof "SQLite format 3") != 0 ||
                      load_be32(header + APPLICATION_OFFSET) != INDEX_APPLICATION)) {
        return fail_invalid(&database->failure, "it is no index of modscope's, and was left as it "
                                                "is; name the index first, or give it a new name");
    }
    return is_empty || load_be32(header + VERSION_OFFSET) == INDEX_VERSION ||
           fail_invalid(&database->failure,
                        "it is an index of version %u, which this modscope does not read, and was "
                        "left as it is; upgrade modscope",
                        load_be32(header + VERSION_OFFSET));
}

/* False if it had no tables. */
static bool open_connection(struct database *database, enum access access)
{
    struct connection *connection = database->connection;
    struct buffer name = {0};
    if (access != ACCESS_TEMPORARY) {
        /* So that no name passes for a URI, or for :memory:. */
        buffer_printf(&name, "%s%s", database->path[0] == '/' ? "" : "./", database->path);
    }
    /* A reader too must be able to undo what a killed writer left half done. */
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX |
                (access != ACCESS_READ ? SQLITE_OPEN_CREATE : 0);
    check(database, name.failed ? SQLITE_NOMEM
                                : connection->call.sqlite3_open_v2(
                                      buffer_string(&name), &connection->handle, flags, NULL));
    buffer_free(&name);
    connection->access = access;
    if (!has_failed(&database->failure)) {
        connection->call.sqlite3_busy_timeout(connection->handle, PATIENCE_MS);
    }
    /* Large pages are found faster. A negative cache size is in KiB, so this is 96 MiB. */
    execute(database,
            "PRAGMA page_size = 16384; PRAGMA cache_size = -98304; PRAGMA trusted_schema = OFF");
    execute(database, access == ACCESS_TEMPORARY ? "PRAGMA journal_mode = OFF" : "");
    execute(database, access == ACCESS_READ ? "BEGIN" : "BEGIN IMMEDIATE");
    bool has_tables =
        finish_query(start_query(database, "SELECT count(*) FROM sqlite_master", NULL, 0)) > 0;
    if (!has_tables && access != ACCESS_READ) {
        execute(database, INDEX_SCHEMA);
        database_commit(database);
    }
    return has_tables || has_failed(&database->failure);
}

static void close_connection(struct connection *connection)
{
    for (size_t i = 0; i < MOST_STATEMENTS; i++) {
        connection->call.sqlite3_finalize(connection->prepared[i].statement);
    }
    memset(connection->prepared, 0, sizeof connection->prepared);
    connection->call.sqlite3_close(connection->handle);
}

/* A kill may have left no tables, and then a reader takes it for an empty index. */
static void open_or_stand_in(struct database *database, enum access access)
{
    if (!open_connection(database, access) && access == ACCESS_READ) {
        close_connection(database->connection);
        open_connection(database, ACCESS_TEMPORARY);
    }
}

enum status database_open(struct database *database, const char *path, enum access access)
{
    static const char *const names[] = {SQLITE_FUNCTIONS(LIBRARY_NAME) NULL};
    *database = (struct database){path, calloc(1, sizeof *database->connection)};
    if (database->connection == NULL) {
        fail_memory(&database->failure);
    } else if ((access == ACCESS_TEMPORARY || is_ours(database, access)) &&
               load_library(MODSCOPE_LIBSQLITE3, names, &database->connection->call,
                            &database->failure)) {
        open_or_stand_in(database, access);
    }
    return has_failed(&database->failure) ? database_close(database) : STATUS_PASSED;
}

void database_commit(struct database *database)
{
    execute(database, "COMMIT; BEGIN IMMEDIATE");
}

enum status database_close(struct database *database)
{
    struct connection *connection = database->connection;
    if (connection != NULL && connection->handle != NULL) {
        execute(database, connection->access == ACCESS_WRITE ? "COMMIT" : "");
        close_connection(connection);
    }
    free(connection);
    enum status status = has_failed(&database->failure)
                             ? complain_about(database->path, NULL, database->failure.message)
                             : STATUS_PASSED;
    *database = (struct database){0};
    return status;
}

static int bind_value(const struct connection *connection, sqlite3_stmt *statement, int place,
                      const struct value *value)
{
    switch (value->kind) {
    case VALUE_INTEGER:
        return connection->call.sqlite3_bind_int64(statement, place, value->integer);
    case VALUE_STRING:
        return connection->call.sqlite3_bind_text64(statement, place,
                                                    (const char *)value->bytes.data,
                                                    value->bytes.size, SQLITE_STATIC, SQLITE_UTF8);
    case VALUE_BLOB:
        return connection->call.sqlite3_bind_blob64(statement, place, value->bytes.data,
                                                    value->bytes.size, SQLITE_STATIC);
    default:
        return connection->call.sqlite3_bind_null(statement, place);
    }
}

struct query start_query(struct database *database, const char *sql, const struct value *values,
                         size_t count)
{
    struct connection *connection = database->connection;
    size_t slot = 0;
    while (slot + 1 < MOST_STATEMENTS && connection->prepared[slot].sql != NULL &&
           connection->prepared[slot].sql != sql) {
        slot++;
    }
    sqlite3_stmt **statement = &connection->prepared[slot].statement;
    if (connection->prepared[slot].sql != sql && !has_failed(&database->failure)) {
        connection->call.sqlite3_finalize(*statement);
        connection->prepared[slot].sql = sql;
        check(database,
              connection->call.sqlite3_prepare_v2(connection->handle, sql, -1, statement, NULL));
    }
    connection->call.sqlite3_reset(*statement);
    for (size_t i = 0; i < count && !has_failed(&database->failure); i++) {
        check(database, bind_value(connection, *statement, (int)i + 1, &values[i]));
    }
    return (struct query){database, *statement};
}

bool next_row(struct query query)
{
    int result = has_failed(&query.database->failure)
                     ? SQLITE_DONE
                     : query.database->connection->call.sqlite3_step(query.statement);
    return check(query.database, result) && result == SQLITE_ROW;
}

int64_t integer_at(struct query query, int column)
{
    return query.database->connection->call.sqlite3_column_int64(query.statement, column);
}

const char *string_at(struct query query, int column)
{
    const struct connection *connection = query.database->connection;
    const char *string =
        (const char *)connection->call.sqlite3_column_text(query.statement, column);
    if (string == NULL && connection->call.sqlite3_errcode(connection->handle) == SQLITE_NOMEM) {
        check(query.database, SQLITE_NOMEM);
    }
    return string;
}

struct bytes bytes_at(struct query query, int column)
{
    const struct connection *connection = query.database->connection;
    const uint8_t *data = connection->call.sqlite3_column_blob(query.statement, column);
    return (struct bytes){
        data,
        data != NULL ? (size_t)connection->call.sqlite3_column_bytes(query.statement, column) : 0};
}

#else

const char *database_support(void)
{
    return "index, duplicates, donors: off (built without SQLite)\n";
}

enum status database_open(struct database *database, const char *path, enum access access)
{
    (void)access;
    *database = (struct database){0};
    return complain_about(path, NULL, "this needs SQLite, and modscope was built without it");
}

/* No database opens, so the rest is never reached. */

enum status database_close(struct database *database)
{
    (void)database;
    return STATUS_PASSED;
}

void database_commit(struct database *database)
{
    (void)database;
}

struct query start_query(struct database *database, const char *sql, const struct value *values,
                         size_t count)
{
    (void)sql, (void)values, (void)count;
    return (struct query){database};
}

bool next_row(struct query query)
{
    return query.statement != NULL;
}

int64_t integer_at(struct query query, int column)
{
    (void)query, (void)column;
    return 0;
}

const char *string_at(struct query query, int column)
{
    (void)query, (void)column;
    return NULL;
}

struct bytes bytes_at(struct query query, int column)
{
    (void)query, (void)column;
    return (struct bytes){0};
}

#endif

int64_t finish_query(struct query query)
{
    if (!next_row(query)) {
        return 0;
    }
    int64_t first = integer_at(query, 0);
    while (next_row(query)) {
    }
    return first;
}

int64_t last_inserted_id(struct database *database)
{
    return finish_query(start_query(database, "SELECT last_insert_rowid()", NULL, 0));
}

/* An index as an SQLite database. The first failure is kept, and all work after it does nothing. */
#ifndef MODSCOPE_CLI_CATALOGUE_DATABASE_H
#define MODSCOPE_CLI_CATALOGUE_DATABASE_H

#include "cli/io/complaint.h"
#include "core/failure.h"

enum {
    MOST_STATEMENTS = 32
};

enum access {
    ACCESS_READ,
    ACCESS_WRITE,
    ACCESS_TEMPORARY /* a new one, which goes when it is closed */
};

/* It belongs to one thread at a time. */
struct database {
    const char *path;
    struct connection *connection;
    struct failure failure;
};

/* Complains unless it passes. Close it either way. */
enum status database_open(struct database *database, const char *path, enum access access);

/* Commits if all is well; else complains. */
enum status database_close(struct database *database);

void database_commit(struct database *database);

struct value {
    enum {
        VALUE_NULL,
        VALUE_INTEGER,
        VALUE_STRING,
        VALUE_BLOB
    } kind;
    int64_t integer;
    struct bytes bytes;
};

static inline struct value integer_value(uint64_t integer)
{
    return (struct value){VALUE_INTEGER, (int64_t)integer};
}

/* 0 is NULL. */
static inline struct value hash_value(uint64_t hash)
{
    return (struct value){hash != 0 ? VALUE_INTEGER : VALUE_NULL, (int64_t)hash};
}

static inline struct value string_value(const char *string)
{
    return string != NULL ? (struct value){VALUE_STRING, .bytes = bytes_of_string(string)}
                          : (struct value){VALUE_NULL};
}

struct query {
    struct database *database;
    void *statement;
};

/* `sql` is a constant, which is prepared once; so a query ends when the same is started again. The
 * values must last as long as it. */
struct query start_query(struct database *database, const char *sql, const struct value *values,
                         size_t count);

#define QUERY(database, sql, ...)                                                                  \
    start_query(database, sql, (const struct value[]){__VA_ARGS__},                                \
                COUNT_OF(((const struct value[]){__VA_ARGS__})))

bool next_row(struct query query);

/* Runs it to its end, and returns the first column of its first row, or 0. */
int64_t finish_query(struct query query);

int64_t last_inserted_id(struct database *database);

/* These last until the next row. A NULL gives 0, NULL and no bytes. */
int64_t integer_at(struct query query, int column);
const char *string_at(struct query query, int column);
struct bytes bytes_at(struct query query, int column);

/* A line for --version. */
const char *database_support(void);

#endif

/* The rows that an index holds for one file. */
#ifndef MODSCOPE_CLI_CATALOGUE_RECORDS_H
#define MODSCOPE_CLI_CATALOGUE_RECORDS_H

#include "analyzers/copies/fingerprint.h"
#include "analyzers/examination.h"
#include "cli/catalogue/database.h"
#include "core/buffer.h"

struct recorder {
    struct database *database;
    struct buffer waiting_keys;
};

/* `print` is NULL for a file that is no module. */
void record_file(struct recorder *recorder, int64_t input, const struct item *item,
                 const struct examination *examination, const struct fingerprint *print);

/* Writes and frees what is waiting. It must precede every commit. */
void flush_records(struct recorder *recorder);

/* Removes the input's files, and the songs that only they had. None of them may be waiting. */
void forget_files(struct database *database, int64_t input);

/* Decodes what the table `songs` holds. Returns the count. */
uint32_t read_passages(struct bytes stored, uint32_t passages[MOST_PASSAGES]);

#endif

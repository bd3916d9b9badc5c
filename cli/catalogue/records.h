/* The rows that an index holds for one file. */
#ifndef MODSCOPE_CLI_CATALOGUE_RECORDS_H
#define MODSCOPE_CLI_CATALOGUE_RECORDS_H

#include "analyzers/copies/fingerprint.h"
#include "analyzers/examination.h"
#include "cli/catalogue/database.h"

/* `print` is NULL for a file that is no module. */
void record_file(struct database *database, int64_t input, const struct item *item,
                 const struct examination *examination, const struct fingerprint *print);

/* Removes the input's files, and the songs that only they had. */
void forget_files(struct database *database, int64_t input);

/* Decodes what the table `songs` holds. Returns the count. */
uint32_t read_passages(struct bytes stored, uint32_t passages[MOST_PASSAGES]);

#endif

/* How remedies put forward new versions of a file. Private to analyzers/repair/. */
#ifndef MODSCOPE_ANALYZERS_REPAIR_MENDING_H
#define MODSCOPE_ANALYZERS_REPAIR_MENDING_H

#include "analyzers/repair/repair.h"
#include "formats/model/edition.h"

enum {
    LEAST_CHARGE = 64 * 1024 /* in bytes examined, for one trial */
};

struct proposal {
    struct buffer bytes, splices;
    char message[FAILURE_MESSAGE_SIZE];
    const char *donor, *donor_member;
    bool must_be_exact; /* it is a guess, which only a faultless result of the right size bears out
                         */
    bool must_explain_more; /* than the size: it must also do away with another finding */
    enum likeness likeness;
    bool changes_profile; /* that plays it by default */
};

struct mending {
    struct repair *repair;
    const struct repair_options *options;
    struct examine_options examining;
    const struct layout *layout;
    struct examination now; /* of the ledger's bytes */
    const struct module *module;
    enum rule rule;       /* whose findings a proposal must lessen */
    struct proposal best; /* without a message until there is one */
    uint64_t bytes_left;  /* that may still be examined */
    bool has_donor;
    struct failure refusal; /* why the remedy in hand offers nothing */
};

/* Each of these weighs one proposal, and keeps it if it is the best so far. They return whether
 * that is so good that no other need be tried. */

/* Takes over the proposal's buffers. */
bool offer(struct mending *mending, struct proposal *proposal, const char *format, ...)
    PRINTF_LIKE(3);
bool offer_number(struct mending *mending, struct span field, uint64_t value, bool is_guess);

/* A proposal of the present bytes, to be changed. */
struct proposal copy_proposal(const struct mending *mending);

/* Replaces a span of the present bytes; each must lie after the last. */
void splice_proposal(struct proposal *proposal, const struct mending *mending, struct span removed,
                     struct bytes inserted);

/* False if the file is too damaged to be written again as it is. */
bool open_edition(struct mending *mending, struct edition *edition, struct arena *arena);

static inline bool has_proposal(const struct mending *mending)
{
    return mending->best.message[0] != '\0';
}

#define refuse(mending, ...) failure_set(&(mending)->refusal, FAILURE_INVALID, __VA_ARGS__)

typedef void remedy(struct mending *mending, const struct finding *finding);

remedy mend_truncation, mend_trailing_data, mend_unpaired_block, mend_pattern_count;
remedy mend_loop, mend_order, mend_song_length, mend_cell, mend_order_tail, mend_idle_loop;
remedy write_expected, write_zero, write_low_nibble, write_signature, search_count, search_address,
    mend_channel_count, mend_track_rows, mend_missing_rows;

/* Puts forward the bytes without the CRs of a transfer in text mode, if that is what they are. */
bool undo_text_transfer(struct mending *mending);

#endif

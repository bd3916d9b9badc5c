/* A file under repair, which knows where each of its bytes came from. So however the edits overlap,
 * the changes that it lists are all there are, and count in the input. */
#ifndef MODSCOPE_ANALYZERS_REPAIR_LEDGER_H
#define MODSCOPE_ANALYZERS_REPAIR_LEDGER_H

#include "core/arena.h"
#include "core/buffer.h"
#include "core/rules.h"

/* One decision, which may change bytes in many places. */
struct edit {
    enum rule rule;
    const char *message;
    const char *donor, *donor_member; /* of the bytes that it adds; without one, they are made up */
    bool changes_replay;
};

struct change {
    const struct edit *edit;
    struct span at; /* in the input */
    struct bytes old, new;
};

/* Where a new version of the file has more or fewer bytes. All else lies where it did. */
struct splice {
    struct span removed;
    uint64_t inserted;
};

struct ledger {
    struct arena *arena; /* a failed allocation is left in its state */
    struct bytes input;
    struct buffer bytes;
    struct buffer origins; /* a word for each byte: its offset in the input, or its edit */
    uint32_t *causes;      /* for each byte of the input: the last edit that touched it */
    struct edit *edits;
    uint32_t edit_count;
};

bool ledger_open(struct ledger *ledger, struct bytes input, struct arena *arena);
void ledger_close(struct ledger *ledger);

/* Takes over the buffer. The splices are in order, and count in the present bytes. */
void ledger_apply(struct ledger *ledger, struct buffer *bytes, const struct splice *splices,
                  size_t count, struct edit edit);

struct change_cursor {
    const struct ledger *ledger;
    size_t input, output;
};

enum {
    LONGEST_REPLACEMENT = 32 /* so that a log can show each in full */
};

/* In the order of the input. False after the last. */
bool next_change(struct change_cursor *cursor, struct change *change);

static inline uint64_t invented_bytes(const struct change *change)
{
    return change->at.length == 0 && change->edit->donor == NULL ? change->new.size : 0;
}

#endif

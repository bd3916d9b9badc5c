/* Remedies for orders and cells. */
#include "analyzers/repair/mending.h"

enum {
    ORDER_COUNT = 128,
    FIVE_BITS = 31
};

/* The replay passes over such an order, so the song is written without it. Some players refuse even
 * the entry that is meant to be passed over. */
void mend_order(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    struct arena arena = arena_with_budget(mending->options->limits.held_bytes);
    struct edition edition;
    size_t song = 0;
    while (song + 1 < module->song_count &&
           !span_holds(module->songs[song].orders, finding->at.offset)) {
        song++;
    }
    bool is_done = false;
    if (module->songs[song].length < 2) {
        refuse(mending, "it is the song's only order");
    } else if (open_edition(mending, &edition, &arena)) {
        struct proposal proposal = {0};
        edition_remove_order(&edition, &edition.songs[song], (uint32_t)finding->order.value);
        edition_write(&edition, &proposal.bytes);
        is_done = offer(mending, &proposal,
                        "Order %d, which named no pattern, was taken out of the song.",
                        (int)finding->order.value);
    }
    if (!is_done && module->format->writer->skipped_order != 0) {
        offer_number(mending, finding->at, module->format->writer->skipped_order, false);
    }
    arena_free(&arena);
}

/* Up to the next song's orders, where songs share a table. */
static uint64_t room_for_orders(const struct module *module, const struct finding *finding)
{
    uint64_t room = UINT8_MAX + 1;
    const struct song *own = module->songs;
    while (own + 1 < module->songs + module->song_count &&
           own[1].name.offset < finding->at.offset) {
        own++;
    }
    for (const struct song *song = module->songs; song < module->songs + module->song_count;
         song++) {
        if (song->orders.offset > own->orders.offset) {
            room = min_u64(room,
                           (song->orders.offset - own->orders.offset) / module->format->order_size);
        }
    }
    return room;
}

/* Up to the last entry that is not 0. */
static uint32_t listed_orders(const struct module *module)
{
    uint32_t length = ORDER_COUNT - 1;
    while (length > 1 && order_entry(module, module->songs, length - 1) == 0) {
        length--;
    }
    return length;
}

/* The field holds a length or a last order, and ProTracker takes one that is too long for 127. */
void mend_song_length(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    const struct region *owner = byte_map_owner(&mending->now.map, finding->at.offset);
    refuse(mending, "nothing else in the file says which orders were played");
    if (owner->field->repeat > 0 || module->song_count == 0) {
        return;
    }
    if (!format_has(module, FORMAT_ORDER_TABLE)) {
        for (uint64_t count = room_for_orders(module, finding);
             count > 0 && !offer_number(mending, finding->at, count, true);) {
            count--;
        }
    } else if (dialect_has(module, DIALECT_15_SAMPLES) && finding->found.value > 0) {
        /* Without a tag, players know a song by a length that is plausible. */
        offer_number(mending, finding->at, listed_orders(module), false);
    } else if ((finding->found.value == 0 || module->songs->length < ORDER_COUNT ||
                !offer_number(mending, finding->at, listed_orders(module), false)) &&
               !offer_number(mending, finding->at, module->songs->length, false) &&
               finding->found.value > 0) {
        offer_number(mending, finding->at, ORDER_COUNT - 1, false);
    }
}

void mend_order_tail(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    struct proposal proposal = copy_proposal(mending);
    for (uint32_t order = (uint32_t)finding->order.value;
         !proposal.bytes.failed && order < ORDER_COUNT; order++) {
        if (order_pattern(module, module->songs, order) == NO_PATTERN) {
            proposal.bytes.data[order_span(module, module->songs, order).offset] = 0;
        }
    }
    offer(mending, &proposal,
          "Entries past the song's length that named no stored pattern became 0.");
}

static bool offer_sample_number(struct mending *mending, struct edition *edition,
                                const struct finding *finding, uint32_t number)
{
    struct proposal proposal = {0};
    uint16_t track = edition->patterns[finding->pattern.value].tracks[finding->channel.value - 1];
    edition->tracks[track].cells[finding->row.value].sample = (uint8_t)number;
    edition_write(edition, &proposal.bytes);
    return offer(mending, &proposal,
                 "The cell's sample number %d became %u, without the bits that the format lacks.",
                 (int)finding->found.value, number);
}

void mend_cell(struct mending *mending, const struct finding *finding)
{
    struct arena arena = arena_with_budget(mending->options->limits.held_bytes);
    struct edition edition;
    if (finding->count.is_known) {
        refuse(mending, "its patterns are overwritten or misplaced, so their music is lost");
    } else if (open_edition(mending, &edition, &arena)) {
        offer_sample_number(mending, &edition, finding,
                            (uint32_t)finding->found.value & FIVE_BITS &
                                mending->module->declared_samples);
    }
    arena_free(&arena);
}

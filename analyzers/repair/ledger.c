#include "analyzers/repair/ledger.h"

#define INSERTED (UINT32_C(1) << 31)

static uint32_t origin_of(const struct buffer *origins, size_t index)
{
    uint32_t origin = 0;
    memcpy(&origin, origins->data + index * sizeof origin, sizeof origin);
    return origin;
}

static void add_origins(struct buffer *origins, uint32_t first, uint32_t step, size_t count)
{
    buffer_set_capacity(origins, origins->size + count * sizeof first);
    for (size_t i = 0; i < count; i++, first += step) {
        buffer_append(origins, &first, sizeof first);
    }
}

static void check_memory(struct ledger *ledger)
{
    if (ledger->bytes.failed || ledger->origins.failed) {
        ledger->arena->state = ARENA_OUT_OF_MEMORY;
    }
}

bool ledger_open(struct ledger *ledger, struct bytes input, struct arena *arena)
{
    *ledger = (struct ledger){arena, input, .causes = ARENA_NEW(arena, uint32_t, input.size)};
    if (ledger->causes != NULL) {
        buffer_append(&ledger->bytes, input.data, input.size);
        add_origins(&ledger->origins, 0, 1, input.size);
    }
    check_memory(ledger);
    return arena->state == ARENA_OK;
}

void ledger_close(struct ledger *ledger)
{
    buffer_free(&ledger->bytes);
    buffer_free(&ledger->origins);
}

static void blame(struct ledger *ledger, size_t index)
{
    uint32_t origin = origin_of(&ledger->origins, index);
    if (origin < INSERTED) {
        ledger->causes[origin] = ledger->edit_count - 1;
    }
}

void ledger_apply(struct ledger *ledger, struct buffer *bytes, const struct splice *splices,
                  size_t count, struct edit edit)
{
    struct edit *edits =
        arena_extend(ledger->arena, ledger->edits, ledger->edit_count, sizeof edit);
    struct buffer origins = {0};
    if (edits == NULL || !buffer_set_capacity(&origins, (bytes->size + 1) * sizeof(uint32_t))) {
        ledger->arena->state = edits != NULL ? ARENA_OUT_OF_MEMORY : ledger->arena->state;
        buffer_free(bytes);
        return;
    }
    edits[ledger->edit_count++] = edit;
    ledger->edits = edits;
    for (size_t i = 0, old = 0; i <= count; i++) {
        struct splice splice = i < count ? splices[i] : (struct splice){{ledger->bytes.size, 0}};
        for (; old < splice.removed.offset; old++) {
            if (ledger->bytes.data[old] != bytes->data[origins.size / sizeof(uint32_t)]) {
                blame(ledger, old);
            }
            add_origins(&origins, origin_of(&ledger->origins, old), 0, 1);
        }
        for (; old < span_end(splice.removed); old++) {
            blame(ledger, old);
        }
        add_origins(&origins, INSERTED | (ledger->edit_count - 1), 0, splice.inserted);
    }
    ledger_close(ledger);
    ledger->bytes = *bytes;
    ledger->origins = origins;
    *bytes = (struct buffer){0};
    check_memory(ledger);
}

enum fate {
    FATE_KEPT,
    FATE_INSERTED,
    FATE_REMOVED,
    FATE_REPLACED,
    FATE_END
};

struct step {
    enum fate fate;
    uint32_t edit;
};

static struct step step_at(const struct change_cursor *cursor)
{
    const struct ledger *ledger = cursor->ledger;
    bool has_output = cursor->output < ledger->bytes.size;
    uint32_t origin =
        has_output ? origin_of(&ledger->origins, cursor->output) : (uint32_t)ledger->input.size;
    if (origin >= INSERTED) {
        return (struct step){FATE_INSERTED, origin - INSERTED};
    }
    if (origin > cursor->input) {
        return (struct step){FATE_REMOVED, ledger->causes[cursor->input]};
    }
    if (has_output && (uint8_t)ledger->bytes.data[cursor->output] != ledger->input.data[origin]) {
        return (struct step){FATE_REPLACED, ledger->causes[origin]};
    }
    return (struct step){has_output ? FATE_KEPT : FATE_END};
}

bool next_change(struct change_cursor *cursor, struct change *change)
{
    while (step_at(cursor).fate == FATE_KEPT) {
        cursor->input++;
        cursor->output++;
    }
    struct change_cursor start = *cursor;
    struct step first = step_at(cursor);
    if (first.fate == FATE_END) {
        return false;
    }
    for (struct step step = first;
         step.fate == first.fate && step.edit == first.edit &&
         (step.fate != FATE_REPLACED || cursor->input - start.input < LONGEST_REPLACEMENT);
         step = step_at(cursor)) {
        cursor->input += step.fate != FATE_INSERTED;
        cursor->output += step.fate != FATE_REMOVED;
    }
    struct span at = span_at(start.input, cursor->input - start.input);
    *change = (struct change){&cursor->ledger->edits[first.edit], at,
                              bytes_slice(cursor->ledger->input, at),
                              bytes_slice(buffer_bytes(&cursor->ledger->bytes),
                                          span_at(start.output, cursor->output - start.output))};
    return true;
}

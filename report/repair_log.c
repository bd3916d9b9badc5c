#include "report/repair_log.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MOST_BYTES_SHOWN = LONGEST_REPLACEMENT,
    MESSAGE_COLUMN = 11
};

struct hex {
    char text[2 * MOST_BYTES_SHOWN + 1];
};

static struct hex hex_of(struct bytes bytes)
{
    struct hex hex = {""};
    for (size_t i = 0; i < min_u64(bytes.size, MOST_BYTES_SHOWN); i++) {
        snprintf(hex.text + 2 * i, sizeof "FF", "%02X", bytes.data[i]);
    }
    return hex;
}

/* Of a repair that came to nothing, no change stands. */
static bool next_kept_change(const struct repair *repair, struct change_cursor *cursor,
                             struct change *change)
{
    cursor->ledger = &repair->ledger;
    return repair->is_changed && next_change(cursor, change);
}

static uint64_t count_invented(const struct repair *repair)
{
    uint64_t count = 0;
    struct change change;
    for (struct change_cursor cursor = {0}; next_kept_change(repair, &cursor, &change);) {
        count += invented_bytes(&change);
    }
    return count;
}

void repair_totals_add(struct repair_totals *totals, const struct repair_entry *entry)
{
    uint64_t *counts[VERDICT_COUNT] = {&totals->sound, &totals->unmended, &totals->unrecognised,
                                       &totals->unreadable};
    totals->files++;
    ++*(entry->repair->is_changed ? &totals->repaired : counts[entry->repair->verdict]);
    totals->invented += count_invented(entry->repair);
}

void repair_totals_merge(struct repair_totals *into, const struct repair_totals *from)
{
    *into = (struct repair_totals){into->files + from->files,
                                   into->repaired + from->repaired,
                                   into->sound + from->sound,
                                   into->unmended + from->unmended,
                                   into->unrecognised + from->unrecognised,
                                   into->unreadable + from->unreadable,
                                   into->invented + from->invented};
}

static struct failure describe_replay(const struct hearing *hearing)
{
    static const char *const sentences[] = {
        "It plays as the original did, on every tick.",
        "It plays as the original did, under other order numbers.",
        "Its replay could not be held against the original's to the end.",
        "It plays otherwise, because the fault had made the replay wrong."};
    struct failure words;
    failure_set(&words, FAILURE_NONE, "%s", sentences[hearing->likeness]);
    if (hearing->likeness == LIKENESS_DIFFERENT && hearing->song > 0) {
        failure_set(&words, FAILURE_NONE, "%s It first differs in song %u at order %u, row %u.",
                    words.message, hearing->song, hearing->tick.order, hearing->tick.row);
    }
    if (hearing->new_profile != NULL) {
        failure_set(&words, FAILURE_NONE, "%s That is under %s; its default profile is now %s.",
                    words.message, hearing->profile, hearing->new_profile);
    }
    return words;
}

static void write_change(struct document *document, const struct change *change)
{
    document_begin(document, "change");
    document_text(document, "rule", rule_info(change->edit->rule)->id);
    document_count(document, "offset", change->at.offset);
    document_count(document, "length", change->at.length);
    document_count(document, "new-length", change->new.size);
    document_text(document, "old",
                  change->old.size <= MOST_BYTES_SHOWN ? hex_of(change->old).text : NULL);
    document_text(document, "new",
                  change->new.size <= MOST_BYTES_SHOWN ? hex_of(change->new).text : NULL);
    document_count(document, "invented", invented_bytes(change));
    document_name(document, "donor", change->edit->donor);
    document_name(document, "donor-member", change->edit->donor_member);
    if (change->edit->changes_replay) {
        document_flag(document, "changes-replay", true);
    }
    document_body(document, "message", change->edit->message);
    document_end(document);
}

void write_repair_entry(struct document *document, const struct repair_entry *entry)
{
    const struct repair *repair = entry->repair;
    document_begin(document, "file");
    write_file_values(document, &entry->file);
    document_text(document, "verdict-after", verdict_name(repair->verdict));
    document_name(document, "output", entry->output);
    if (repair->is_changed) {
        document_text(document, "output-sha256",
                      sha256_of(buffer_bytes(&repair->ledger.bytes)).text);
        document_count(document, "output-size", repair->ledger.bytes.size);
        document_text(document, "replay", likeness_name(repair->hearing.likeness));
        document_text(document, "replay-note", describe_replay(&repair->hearing).message);
    }
    if (has_failed(&repair->remark)) {
        document_raw_text(document, "reason", repair->remark.message);
    }
    write_findings(document, &entry->file.examination->findings);
    document_begin_list(document, "changes");
    struct change change;
    for (struct change_cursor cursor = {0}; next_kept_change(repair, &cursor, &change);) {
        write_change(document, &change);
    }
    document_end_list(document);
    document_end(document);
}

void write_repair_totals(struct document *document, const struct repair_totals *totals)
{
    document_begin(document, "summary");
    document_count(document, "files", totals->files);
    document_count(document, "repaired", totals->repaired);
    document_count(document, "sound", totals->sound);
    document_count(document, "unmended", totals->unmended);
    document_count(document, "unrecognised", totals->unrecognised);
    document_count(document, "unreadable", totals->unreadable);
    document_count(document, "invented", totals->invented);
    document_end(document);
}

static void print_bytes(struct buffer *out, struct bytes bytes)
{
    if (bytes.size > 0 && bytes.size <= MOST_BYTES_SHOWN) {
        buffer_add(out, hex_of(bytes).text);
    } else {
        buffer_printf(out, "%zu bytes", bytes.size);
    }
}

static void print_change(struct buffer *out, const struct change *change, bool is_new_edit)
{
    if (is_new_edit) {
        buffer_printf(out, "  mended   %s\n%*s", rule_info(change->edit->rule)->id, MESSAGE_COLUMN,
                      "");
        put_wrapped(out, change->edit->message, MESSAGE_COLUMN);
    }
    buffer_printf(out, "%*sat byte %" PRIu64 ": ", MESSAGE_COLUMN, "", change->at.offset);
    print_bytes(out, change->old);
    buffer_add(out, " to ");
    print_bytes(out, change->new);
    buffer_add(out, invented_bytes(change) > 0 ? ", made up" : "");
    if (change->edit->donor != NULL) {
        buffer_add(out, ", from ");
        put_location(out, change->edit->donor, change->edit->donor_member);
    }
    buffer_add_char(out, '\n');
}

void print_repair_entry(const struct terminal *terminal, const struct repair_entry *entry)
{
    const struct repair *repair = entry->repair;
    struct buffer *out = terminal->out;
    const struct edit *last = NULL;
    struct change change;
    print_file_heading(terminal, &entry->file);
    for (struct change_cursor cursor = {0}; next_kept_change(repair, &cursor, &change);
         last = change.edit) {
        print_change(out, &change, last == NULL || change.edit != last);
    }
    if (repair->is_changed) {
        buffer_printf(out, "  valid    %s\n  sha256   %s\n",
                      describe_replay(&repair->hearing).message,
                      sha256_of(buffer_bytes(&repair->ledger.bytes)).text);
    } else if (repair->verdict != VERDICT_VALID) {
        print_findings(terminal, &entry->file.examination->findings);
    }
    if (entry->output != NULL) {
        buffer_add(out, "  saved as ");
        put_location(out, entry->output, NULL);
        buffer_add_char(out, '\n');
    }
    if (has_failed(&repair->remark)) {
        buffer_add(out, repair->verdict == VERDICT_VALID ? "  note     " : "  left     ");
        text_escape_controls(out, repair->remark.message);
        buffer_add_char(out, '\n');
    }
}

void print_repair_totals(const struct terminal *terminal, const struct repair_totals *totals,
                         bool is_dry_run)
{
    buffer_printf(terminal->out,
                  "%s%" PRIu64 " file%s: %" PRIu64 " repaired, %" PRIu64 " sound, %" PRIu64
                  " not mended, %" PRIu64 " unrecognised, %" PRIu64 " unreadable; %" PRIu64
                  " byte%s made up%s\n",
                  totals->files > 0 ? "\n" : "", totals->files, plural(totals->files),
                  totals->repaired, totals->sound, totals->unmended, totals->unrecognised,
                  totals->unreadable, totals->invented, plural(totals->invented),
                  is_dry_run ? "; nothing was written" : "");
}

/* The report of validate and carve as text for a terminal. */
#include "report/validation.h"

#include <inttypes.h>

enum {
    MESSAGE_COLUMN = 11
};

static enum colour verdict_colour(enum verdict verdict)
{
    static const enum colour colours[VERDICT_COUNT] = {COLOUR_GREEN, COLOUR_RED, COLOUR_DIM,
                                                       COLOUR_RED};
    return colours[verdict];
}

void print_file_heading(const struct terminal *terminal, const struct file_entry *entry)
{
    struct buffer *out = terminal->out;
    const struct examination *examination = entry->examination;
    const struct module *module = &examination->module;
    enum verdict verdict = examination_verdict(examination);
    begin_colour(terminal, COLOUR_BOLD);
    put_location(out, entry->path, entry->member);
    if (entry->offset.is_known) {
        buffer_printf(out, " from byte %" PRId64, entry->offset.value);
    }
    end_colour(terminal);
    buffer_add(out, examination->is_deleted ? " (deleted): " : ": ");
    put_coloured(terminal, verdict_colour(verdict), verdict_name(verdict));
    if (examination->is_module) {
        buffer_printf(out, ", %s (%s), ", module->format->name, module->variant);
        if (module->channels > 0) {
            buffer_printf(out, "%u channel%s, ", module->declared_channels,
                          plural(module->declared_channels));
        }
        buffer_printf(out, "%" PRIu64 " bytes, \"", entry->size);
        decode_text(out, module, module->title);
        buffer_add_char(out, '"');
    }
    buffer_add_char(out, '\n');
    if (examination->sha256.text[0] != '\0') {
        buffer_printf(out, "  sha256   %s\n", examination->sha256.text);
    }
    if (entry->extracted != NULL) {
        buffer_add(out, "  saved as ");
        put_location(out, entry->extracted, NULL);
        buffer_add_char(out, '\n');
    }
}

static void print_place(struct buffer *out, const struct finding *finding)
{
    if (rule_means_unreadable(finding->rule)) {
        return;
    }
    buffer_printf(out, " at byte %" PRIu64, finding->at.offset);
    if (finding->at.length > 1) {
        buffer_printf(out, " to %" PRIu64, span_end(finding->at) - 1);
    }
    if (finding->row.is_known) {
        buffer_printf(out, ", pattern %" PRId64 " row %" PRId64 " channel %" PRId64,
                      finding->pattern.value, finding->row.value, finding->channel.value);
    }
    if (finding->count.is_known && finding->count.value > 1) {
        buffer_printf(out, ", %" PRId64 " places in all", finding->count.value);
    }
}

void print_finding(const struct terminal *terminal, const struct finding *finding)
{
    struct buffer *out = terminal->out;
    const struct rule_info *rule = rule_info(finding->rule);
    begin_colour(terminal, severity_colour(rule->severity));
    buffer_printf(out, "  %-8s %s", severity_name(rule->severity), rule->id);
    end_colour(terminal);
    print_place(out, finding);
    buffer_printf(out, "\n%*s", MESSAGE_COLUMN, "");
    put_wrapped(out, finding->message, MESSAGE_COLUMN);
}

void print_findings(const struct terminal *terminal, const struct findings *findings)
{
    for (size_t i = 0; i < findings->count; i++) {
        print_finding(terminal, &findings->items[i]);
    }
    print_unlisted(terminal, findings);
}

void print_unlisted(const struct terminal *terminal, const struct findings *findings)
{
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (findings_unlisted(findings, rule) > 0) {
            buffer_printf(terminal->out, "  and %" PRIu64 " more of %s (--max-findings)\n",
                          findings_unlisted(findings, rule), rule_info(rule)->id);
        }
    }
}

static void print_rule_totals(const struct terminal *terminal, const struct totals *totals)
{
    for (enum severity severity = 0; severity < SEVERITY_COUNT; severity++) {
        for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
            if (totals->rule_files[rule] > 0 && rule_info(rule)->severity == severity) {
                begin_colour(terminal, severity_colour(severity));
                buffer_printf(terminal->out, "  %-8s %-30s", severity_name(severity),
                              rule_info(rule)->id);
                end_colour(terminal);
                buffer_printf(terminal->out, " %6" PRIu64 " file%s\n%*s", totals->rule_files[rule],
                              plural(totals->rule_files[rule]), MESSAGE_COLUMN, "");
                put_wrapped(terminal->out, rule_info(rule)->players, MESSAGE_COLUMN);
            }
        }
    }
}

void print_totals(const struct terminal *terminal, const struct totals *totals, const bool *ignored,
                  const char *noun)
{
    struct buffer *out = terminal->out;
    uint64_t findings = 0;
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        findings += totals->rule_findings[rule];
    }
    if (findings > 0) {
        put_heading(terminal, "What players do about it (modscope rules RULE tells more)");
        print_rule_totals(terminal, totals);
    }
    buffer_printf(out, "%s%" PRIu64 " %s%s", totals->files > 0 ? "\n" : "", totals->files, noun,
                  plural(totals->files));
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        buffer_printf(out, "%s %" PRIu64 " %s", verdict == 0 ? ":" : ",", totals->verdicts[verdict],
                      verdict_name(verdict));
    }
    buffer_add_char(out, '\n');
    for (size_t format = 0; totals->files > 1 && layout_at(format) != NULL; format++) {
        const uint64_t *counts = totals->formats[format];
        if (counts[VERDICT_VALID] + counts[VERDICT_INVALID] > 0) {
            buffer_printf(out, "  %s: %" PRIu64 " valid, %" PRIu64 " invalid\n",
                          layout_at(format)->format->name, counts[VERDICT_VALID],
                          counts[VERDICT_INVALID]);
        }
    }
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (ignored[rule]) {
            buffer_printf(out, "  ignored: %s\n", rule_info(rule)->id);
        }
    }
}

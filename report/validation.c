#include "report/validation.h"

void totals_add(struct totals *totals, const struct examination *examination)
{
    enum verdict verdict = examination_verdict(examination);
    totals->files++;
    totals->verdicts[verdict]++;
    if (examination->is_module) {
        totals->formats[format_index(examination->module.format)][verdict]++;
    }
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        totals->rule_files[rule] += examination->findings.totals[rule] > 0;
        totals->rule_findings[rule] += examination->findings.totals[rule];
    }
}

void totals_merge(struct totals *into, const struct totals *from)
{
    into->files += from->files;
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        into->verdicts[verdict] += from->verdicts[verdict];
        for (size_t format = 0; layout_at(format) != NULL; format++) {
            into->formats[format][verdict] += from->formats[format][verdict];
        }
    }
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        into->rule_files[rule] += from->rule_files[rule];
        into->rule_findings[rule] += from->rule_findings[rule];
    }
}

static void write_finding(struct document *document, const struct finding *finding)
{
    const struct rule_info *rule = rule_info(finding->rule);
    document_begin(document, "finding");
    document_text(document, "rule", rule->id);
    document_text(document, "severity", severity_name(rule->severity));
    document_count(document, "offset", finding->at.offset);
    document_count(document, "length", finding->at.length);
    for (size_t i = 0; i < DETAIL_COUNT; i++) {
        struct detail detail = finding_detail(finding, i);
        if (detail.is_known) {
            document_number(document, detail_name(i), detail.value);
        }
    }
    document_body(document, "message", finding->message);
    document_end(document);
}

void write_findings(struct document *document, const struct findings *findings)
{
    document_begin_list(document, "findings");
    for (size_t i = 0; i < findings->count; i++) {
        write_finding(document, &findings->items[i]);
    }
    document_end_list(document);
    bool has_list = false;
    for (enum rule rule = 0; findings->count >= findings->listed_per_rule && rule < RULE_COUNT;
         rule++) {
        if (findings_unlisted(findings, rule) == 0) {
            continue;
        }
        if (!has_list) {
            document_begin_list(document, "unlisted");
            has_list = true;
        }
        document_begin(document, "unlisted");
        document_text(document, "rule", rule_info(rule)->id);
        document_count(document, "count", findings_unlisted(findings, rule));
        document_end(document);
    }
    if (has_list) {
        document_end_list(document);
    }
}

void write_file_values(struct document *document, const struct file_entry *entry)
{
    const struct examination *examination = entry->examination;
    const struct module *module = &examination->module;
    document_name(document, "path", entry->path);
    document_name_like(document, "member", entry->member, entry->likeness);
    if (examination->is_deleted) {
        document_flag(document, "deleted", true);
    }
    if (entry->offset.is_known) {
        document_number(document, "offset", entry->offset.value);
    }
    document_count(document, "size", entry->size);
    if (examination->is_module) {
        document_text(document, "format", module->format->name);
        document_text(document, "variant", module->variant);
        if (module->channels > 0) {
            document_count(document, "channels", module->declared_channels);
        }
        struct buffer title = {0};
        decode_text(&title, module, module->title);
        document_take_text(document, "title", &title);
    }
    document_text(document, "verdict", verdict_name(examination_verdict(examination)));
    document_text(document, "sha256",
                  examination->sha256.text[0] != '\0' ? examination->sha256.text : NULL);
    document_name(document, "extracted", entry->extracted);
}

void write_file_entry(struct document *document, const struct file_entry *entry)
{
    write_file_values(document, entry);
    write_findings(document, &entry->examination->findings);
}

void write_ignored_rules(struct document *document, const bool *ignored)
{
    document_begin_list(document, "ignored");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (ignored[rule]) {
            document_begin(document, "ignored");
            document_text(document, "rule", rule_info(rule)->id);
            document_end(document);
        }
    }
    document_end_list(document);
}

static void write_format_totals(struct document *document, const struct totals *totals)
{
    document_begin_list(document, "formats");
    for (size_t format = 0; layout_at(format) != NULL; format++) {
        const uint64_t *counts = totals->formats[format];
        if (counts[VERDICT_VALID] + counts[VERDICT_INVALID] > 0) {
            document_begin(document, "format");
            document_text(document, "name", layout_at(format)->format->name);
            document_count(document, "files", counts[VERDICT_VALID] + counts[VERDICT_INVALID]);
            document_count(document, "valid", counts[VERDICT_VALID]);
            document_count(document, "invalid", counts[VERDICT_INVALID]);
            document_end(document);
        }
    }
    document_end_list(document);
}

void write_totals(struct document *document, const struct totals *totals)
{
    document_begin(document, "summary");
    document_count(document, "files", totals->files);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        document_count(document, verdict_name(verdict), totals->verdicts[verdict]);
    }
    write_format_totals(document, totals);
    document_begin_list(document, "rules");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (totals->rule_files[rule] > 0) {
            document_begin(document, "rule");
            document_text(document, "id", rule_info(rule)->id);
            document_text(document, "severity", severity_name(rule_info(rule)->severity));
            document_count(document, "files", totals->rule_files[rule]);
            document_count(document, "findings", totals->rule_findings[rule]);
            document_text(document, "players", rule_info(rule)->players);
            document_end(document);
        }
    }
    document_end_list(document);
    document_end(document);
}

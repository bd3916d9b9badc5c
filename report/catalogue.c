#include "report/catalogue.h"

enum {
    LABEL_WIDTH = 11
};

struct paragraph {
    const char *label, *text;
};

enum {
    PARAGRAPH_COUNT = 4
};

static struct paragraph paragraph_of(const struct rule_info *rule, size_t index)
{
    const struct paragraph paragraphs[PARAGRAPH_COUNT] = {{"Meaning", rule->meaning},
                                                          {"Basis", rule->basis},
                                                          {"Players", rule->players},
                                                          {"Remedy", rule->remedy}};
    return paragraphs[index];
}

void print_rule(const struct terminal *terminal, enum rule rule)
{
    const struct rule_info *info = rule_info(rule);
    put_coloured(terminal, COLOUR_BOLD, info->id);
    buffer_add(terminal->out, "  ");
    put_coloured(terminal, severity_colour(info->severity), severity_name(info->severity));
    buffer_printf(terminal->out, "  (%s)\n", info->formats);
    for (size_t i = 0; i < PARAGRAPH_COUNT; i++) {
        buffer_printf(terminal->out, "  %-*s", LABEL_WIDTH - 2, paragraph_of(info, i).label);
        put_wrapped(terminal->out, paragraph_of(info, i).text, LABEL_WIDTH);
    }
}

void write_rules(struct document *document, enum rule first, enum rule end)
{
    document_begin_list(document, "rules");
    for (enum rule rule = first; rule < end; rule++) {
        const struct rule_info *info = rule_info(rule);
        document_begin(document, "rule");
        document_text(document, "id", info->id);
        document_text(document, "severity", severity_name(info->severity));
        document_text(document, "formats", info->formats);
        document_text(document, "meaning", info->meaning);
        document_text(document, "basis", info->basis);
        document_text(document, "players", info->players);
        document_text(document, "remedy", info->remedy);
        document_end(document);
    }
    document_end_list(document);
}

void print_catalogue_markdown(struct buffer *out)
{
    static const char *const introductions[SEVERITY_COUNT] = {
        "## Errors\n\nThe bytes contradict the layout, so a reader must guess or repair. The first "
        "four make a file\n`unreadable`, and cannot be ignored; any other makes it `invalid`.\n",
        "## Warnings\n\nAgainst a document, or risky, but real trackers write it or all players "
        "agree on it.\n",
        "## Notes\n\nFacts worth knowing.\n",
    };
    buffer_add(out, "# Rules\n\n`modscope rules --markdown` writes this page from the table in "
                    "`core/rules.c`. Rule ids are stable.\n");
    for (enum severity severity = 0; severity < SEVERITY_COUNT; severity++) {
        buffer_printf(out, "\n%s", introductions[severity]);
        for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
            const struct rule_info *info = rule_info(rule);
            if (info->severity != severity) {
                continue;
            }
            buffer_printf(out, "\n### %s\n\n%s Formats: %s.\n\n", info->id, info->meaning,
                          info->formats);
            for (size_t i = 1; i < PARAGRAPH_COUNT; i++) {
                buffer_printf(out, "- %s: %s\n", paragraph_of(info, i).label,
                              paragraph_of(info, i).text);
            }
        }
    }
}

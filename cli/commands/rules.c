/* modscope rules: the catalogue, or one rule of it. */
#include "cli/commands/command.h"
#include "cli/work/reporter.h"
#include "report/catalogue.h"

static void put_rules(struct reporter *reporter, enum rule first, enum rule end)
{
    if (reporter->format != REPORT_TEXT) {
        write_rules(&reporter->document, first, end);
        return;
    }
    for (enum rule rule = first; rule < end; rule++) {
        buffer_add(&reporter->text, rule > first ? "\n" : "");
        print_rule(&reporter->terminal, rule);
    }
}

static enum status run(const struct settings *given)
{
    enum rule first = 0;
    bool is_markdown = is_given(given, OPTION_MARKDOWN);
    if (given->operand_count > 0 && !rule_by_id(given->operands[0], &first)) {
        return complain("there is no rule \"%s\"; modscope rules lists them all",
                        given->operands[0]);
    }
    if (is_markdown && is_given(given, OPTION_FORMAT)) {
        return complain("--markdown is a form of its own; leave out --format");
    }
    if (is_markdown && given->operand_count > 0) {
        return complain("--markdown prints the whole catalogue; leave out the rule");
    }
    /* Scripts read the text through a pipe, so only -o or --format asks for another form. */
    struct settings settings = *given;
    if (is_markdown || (!is_given(given, OPTION_FORMAT) && given->output == NULL)) {
        settings.format = REPORT_TEXT;
        settings.given |= BIT(OPTION_FORMAT);
    }
    struct reporter reporter;
    if (reporter_open(&reporter, &settings, "rules") != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    if (is_markdown) {
        print_catalogue_markdown(&reporter.text);
    } else {
        put_rules(&reporter, first, given->operand_count > 0 ? first + 1 : RULE_COUNT);
    }
    return reporter_close(&reporter);
}

const struct command rules_command = {
    "rules",
    "Explain one rule, or all",
    "  modscope rules [OPTION]... [RULE]\n",
    "Gives a rule's meaning, its basis, what players do about it, and the remedy. Without --format "
    "or\n"
    "-o it prints text, also into a pipe.\n",
    "  modscope rules loop-out-of-bounds\n"
    "  modscope rules | less\n"
    "  modscope rules --format json | jq -r '.rules[].id'\n",
    REPORT_OPTIONS | BIT(OPTION_MARKDOWN),
    0,
    1,
    run,
};

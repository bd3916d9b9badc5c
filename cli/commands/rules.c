#include "cli/output.h"
#include "report/catalogue.h"

static enum status run(const struct settings *settings)
{
    enum rule first = 0;
    if (settings->operand_count > 0 && !rule_by_id(settings->operands[0], &first)) {
        return complain("there is no rule \"%s\"; modscope rules lists them all",
                        settings->operands[0]);
    }
    struct output output;
    enum status status = output_open(&output, NULL);
    if (status != STATUS_PASSED) {
        return status;
    }
    struct buffer text = {0};
    struct terminal terminal = {&text, wants_colour(&output)};
    if (is_given(settings, OPTION_MARKDOWN)) {
        print_catalogue_markdown(&text);
    } else {
        for (enum rule rule = first; rule < (settings->operand_count > 0 ? first + 1 : RULE_COUNT);
             rule++) {
            buffer_add(&text, rule > first ? "\n" : "");
            print_rule(&terminal, rule);
        }
    }
    output_take(&output, &text);
    buffer_free(&text);
    return output_close(&output, true);
}

const struct command rules_command = {
    "rules",
    "Explain one rule, or all",
    "  modscope rules [RULE]\n",
    "Gives a rule's meaning, its basis, what players do about it, and the remedy.\n",
    "  modscope rules loop-out-of-bounds\n"
    "  modscope rules | less\n",
    BIT(OPTION_MARKDOWN),
    0,
    1,
    run,
};

#include "cli/options/option_values.h"

#include "formats/load.h"
#include "report/inspect/inspection.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum {
    LONGEST_LIST_ITEM = 64
};

static void set_field(struct settings *settings, const struct option_spec *spec, const void *value,
                      size_t size)
{
    memcpy((char *)settings + spec->field, value, size);
}

bool read_string(struct settings *settings, const struct option_spec *spec, const char *value,
                 struct failure *failure)
{
    set_field(settings, spec, &value, sizeof value);
    return value[0] != '\0' ||
           fail_invalid(failure, "%s needs a value that is not empty", spec->name);
}

/* Decimal or 0x hexadecimal, with an optional K, M or G for powers of 1024. */
static bool parse_count(const char *text, uint64_t *count)
{
    static const char units[] = "KMG";
    char *end = NULL;
    errno = 0;
    *count = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    const char *unit = *end != '\0' ? strchr(units, *end) : NULL;
    if (unit != NULL) {
        *count = saturating_multiply(*count, BIT(10 * (unit - units + 1)));
        end += strcmp(end + 1, "iB") == 0 ? 3 : 1;
    }
    return text[0] >= '0' && text[0] <= '9' && *end == '\0' && errno == 0;
}

bool read_count(struct settings *settings, const struct option_spec *spec, const char *value,
                struct failure *failure)
{
    uint64_t count = 0;
    if (!parse_count(value, &count) || count < spec->lowest || count > spec->highest) {
        return fail_invalid(failure,
                            "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                            spec->name, spec->lowest, spec->highest, value);
    }
    set_field(settings, spec, &count, sizeof count);
    return true;
}

bool read_tolerance(struct settings *settings, const struct option_spec *spec, const char *value,
                    struct failure *failure)
{
    int64_t fixed = 0;
    if (!parse_decimal(value, value + strlen(value), '.', &fixed) || fixed < 0) {
        return fail_invalid(failure, "%s takes a number from 0, such as 0.5, not \"%s\"",
                            spec->name, value);
    }
    set_field(settings, spec, &fixed, sizeof fixed);
    return true;
}

/* The value's place among names that are parted by '|', which must be in their enum's order. */
static bool read_choice(const struct option_spec *spec, const char *names, const char *value,
                        unsigned *index, struct failure *failure)
{
    *index = 0;
    for (const char *name = names; *name != '\0'; name += *name == '|', ++*index) {
        size_t length = strcspn(name, "|");
        if (length == strlen(value) && strncasecmp(name, value, length) == 0) {
            return true;
        }
        name += length;
    }
    return fail_invalid(failure, "%s takes %s, not \"%s\"", spec->name, names, value);
}

bool read_format(struct settings *settings, const struct option_spec *spec, const char *value,
                 struct failure *failure)
{
    return read_choice(spec, spec->value_name, value, &settings->format, failure);
}

bool read_fail_on(struct settings *settings, const struct option_spec *spec, const char *value,
                  struct failure *failure)
{
    return read_choice(spec, spec->value_name, value, &settings->fail_on, failure);
}

bool read_clock(struct settings *settings, const struct option_spec *spec, const char *value,
                struct failure *failure)
{
    return read_choice(spec, spec->value_name, value, &settings->clock, failure);
}

bool read_model(struct settings *settings, const struct option_spec *spec, const char *value,
                struct failure *failure)
{
    return read_choice(spec, spec->value_name, value, &settings->model, failure);
}

/* Copies the next item of a list that is parted by commas. False after the last. */
static bool next_item(const char **list, char item[LONGEST_LIST_ITEM])
{
    if (*list == NULL) {
        return false;
    }
    size_t length = strcspn(*list, ",");
    snprintf(item, LONGEST_LIST_ITEM, "%.*s", (int)length, *list);
    *list = (*list)[length] == ',' ? *list + length + 1 : NULL;
    return true;
}

bool read_rules(struct settings *settings, const struct option_spec *spec, const char *value,
                struct failure *failure)
{
    for (char id[LONGEST_LIST_ITEM]; next_item(&value, id);) {
        enum rule rule = RULE_COUNT;
        if (!rule_by_id(id, &rule)) {
            return fail_invalid(failure,
                                "%s names \"%s\", which is no rule; modscope rules lists them",
                                spec->name, id);
        }
        if (rule_means_unreadable(rule) && spec->field == offsetof(struct settings, ignored)) {
            return fail_invalid(
                failure, "%s cannot be ignored, because it means that a file was not checked", id);
        }
        ((bool *)((char *)settings + spec->field))[rule] = true;
    }
    return true;
}

bool read_sections(struct settings *settings, const struct option_spec *spec, const char *value,
                   struct failure *failure)
{
    for (char name[LONGEST_LIST_ITEM]; next_item(&value, name);) {
        unsigned section = 0;
        if (!read_choice(spec, "summary|samples|forensics|map|patterns", name, &section, failure)) {
            return false;
        }
        settings->sections |= BIT(section);
    }
    return true;
}

/* "3" or "3-4". The text is cut at its dash. */
static bool parse_range(char *text, uint64_t *first, uint64_t *last)
{
    char *dash = text + strcspn(text, "-");
    const char *last_text = *dash == '-' ? dash + 1 : text;
    *dash = '\0';
    return parse_count(text, first) && parse_count(last_text, last) && *first <= *last;
}

bool read_orders(struct settings *settings, const struct option_spec *spec, const char *value,
                 struct failure *failure)
{
    char range[LONGEST_LIST_ITEM];
    snprintf(range, sizeof range, "%s", value);
    return (parse_range(range, &settings->first_order, &settings->last_order) &&
            settings->last_order <= UINT32_MAX) ||
           fail_invalid(failure,
                        "%s takes an order or a range of them, from 0, such as 4-7, not \"%s\"",
                        spec->name, value);
}

bool read_channels(struct settings *settings, const struct option_spec *spec, const char *value,
                   struct failure *failure)
{
    if (!is_given(settings, OPTION_CHANNELS)) {
        memset(settings->left_out_channels, true, sizeof settings->left_out_channels);
    }
    for (char item[LONGEST_LIST_ITEM]; next_item(&value, item);) {
        uint64_t first = 0;
        uint64_t last = 0;
        if (!parse_range(item, &first, &last) || first < 1 || last > MAX_TRACE_CHANNELS) {
            return fail_invalid(failure, "%s takes channels from 1 to %d, such as 1,3-4",
                                spec->name, MAX_TRACE_CHANNELS);
        }
        memset(settings->left_out_channels + first, false, last - first + 1);
    }
    return true;
}

bool read_layout(struct settings *settings, const struct option_spec *spec, const char *value,
                 struct failure *failure)
{
    settings->as = value;
    return layout_named(value, (struct probe_input){0}) != NULL ||
           fail_invalid(
               failure,
               "%s takes mod, 669, mtm, mgt or mgs, or the layout mod15, mod31 or flt8, not \"%s\"",
               spec->name, value);
}

bool read_profile(struct settings *settings, const struct option_spec *spec, const char *value,
                  struct failure *failure)
{
    settings->profile = value;
    if (profile_exists(value)) {
        return true;
    }
    struct buffer names = {0};
    list_profiles(&names, NULL);
    failure_set(failure, FAILURE_INVALID, "%s takes one of %s, not \"%s\"", spec->name,
                buffer_string(&names), value);
    buffer_free(&names);
    return false;
}

bool read_definition(struct settings *settings, const struct option_spec *spec, const char *value,
                     struct failure *failure)
{
    size_t length = strcspn(value, "=,:");
    if (length == 0 || value[length] != '=' ||
        strncmp(value, "reference=", strlen("reference=")) == 0) {
        return fail_invalid(
            failure,
            "%s takes NAME='program args {}', with a name that is not \"reference\" "
            "and has no comma or colon",
            spec->name);
    }
    settings->definitions[settings->definition_count++] = value;
    return true;
}

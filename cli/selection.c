#include "cli/selection.h"

#include "cli/input.h"
#include "report/terminal.h"

#include <inttypes.h>
#include <stdio.h>
#include <strings.h>

enum {
    MOST_LISTED = 200,
    LARGEST_OTHER_FILE = 16 << 20
};

struct search {
    struct selection *selection;
    const char *wanted_member, *wanted_hash;
    const struct examine_options *options;
    const struct layout *layout;
    uint64_t modules;
    struct buffer listing;  /* of the modules */
    struct buffer troubles; /* with what might have been one */
    bool has_other;         /* the examination is of a lone file that is no module */
};

struct examine_options examine_options_for(const struct settings *settings)
{
    return (struct examine_options){.limits = settings->limits,
                                    .ignored = settings->ignored,
                                    .wants_hash = is_given(settings, OPTION_HASH)};
}

struct failure explain_no_module(const struct examination *examination)
{
    struct failure reason = {
        "it is no module that modscope knows; if it should be one, try --as FORMAT"};
    for (size_t i = 0; i < examination->findings.count; i++) {
        if (examination->findings.items[i].rule != RULE_MISLEADING_NAME) {
            failure_set(&reason, "%s", examination->findings.items[i].message);
        }
    }
    return reason;
}

/* The listing shows names escaped, so that form is accepted too. */
static bool is_wanted_member(const char *wanted, const char *member)
{
    if (wanted == NULL || member == NULL) {
        return wanted == NULL;
    }
    struct buffer escaped = {0};
    text_escape(&escaped, member);
    bool matches = strcmp(wanted, member) == 0 || strcmp(wanted, buffer_string(&escaped)) == 0;
    buffer_free(&escaped);
    return matches;
}

static void take_module(struct search *search, const struct item *item, struct bytes bytes)
{
    struct selection *selection = search->selection;
    search->layout = item->detection.layout;
    selection->is_on_disk = item->member == NULL && !is_standard_input(selection->path);
    buffer_set_capacity(&selection->bytes, max_u64(bytes.size, 1));
    buffer_append(&selection->bytes, bytes.data, bytes.size);
    if (item->member != NULL) {
        buffer_add(&selection->member_name, item->member);
        selection->member = buffer_string(&selection->member_name);
    }
}

static void take_other(struct search *search, struct item *item)
{
    struct selection *selection = search->selection;
    if (item->member == NULL && !item->is_spent && item->size <= LARGEST_OTHER_FILE) {
        struct bytes bytes = stream_peek(item->stream, item->size);
        buffer_append(&selection->bytes, bytes.data, bytes.size);
    }
    examination_free(&selection->examination);
    examine_item(&selection->examination, item, search->options);
    bool is_unreadable = examination_verdict(&selection->examination) == VERDICT_UNREADABLE;
    search->has_other = item->member == NULL && !is_unreadable;
    if ((is_unreadable || item->member == NULL || search->wanted_member != NULL) &&
        search->troubles.size < FAILURE_MESSAGE_SIZE * (size_t)MOST_LISTED) {
        put_complaint(&search->troubles, selection->path, item->member,
                      explain_no_module(&selection->examination).message);
    }
}

static bool consider(void *context, struct item *item)
{
    struct search *search = context;
    bool is_wanted = is_wanted_member(search->wanted_member, item->member);
    struct bytes bytes;
    if (item->detection.layout == NULL || !item_hold(item, &bytes)) {
        if (is_wanted || item->member == NULL) {
            take_other(search, item);
        }
        return true;
    }
    if (search->modules++ < MOST_LISTED && item->member != NULL) {
        buffer_add(&search->listing, "  ");
        text_escape(&search->listing, item->member);
        buffer_add_char(&search->listing, '\n');
    }
    is_wanted &=
        search->wanted_hash == NULL || strcasecmp(sha256_of(bytes).text, search->wanted_hash) == 0;
    if (is_wanted && search->layout == NULL) {
        take_module(search, item, bytes);
    }
    return !is_wanted || (search->wanted_member == NULL && search->wanted_hash == NULL);
}

static bool examine_selection(struct search *search)
{
    struct selection *selection = search->selection;
    examination_free(&selection->examination);
    if (selection->bytes.failed || selection->member_name.failed) {
        struct failure cause;
        fail_memory(&cause);
        examine_unreadable(&selection->examination, 0, RULE_READ_FAILED, cause.message);
    } else {
        examine_module(&selection->examination, buffer_bytes(&selection->bytes), search->layout,
                       search->options);
        selection->examination.sha256 = sha256_of(buffer_bytes(&selection->bytes));
    }
    return selection->examination.is_module;
}

static enum status complain_of_choice(struct search *search)
{
    struct failure reason;
    if (search->layout != NULL) {
        failure_set(&reason, "it holds %" PRIu64 " modules; choose one with --member NAME:",
                    search->modules);
    } else if (search->troubles.size > 0) {
        fputs(buffer_string(&search->troubles), stderr);
        return STATUS_TROUBLE;
    } else if (search->wanted_member != NULL) {
        failure_set(&reason, "it has no member \"%s\"%s", search->wanted_member,
                    search->listing.size > 0 ? "; its modules are:" : "; leave out --member");
    } else {
        failure_set(&reason, "it holds no module; modscope validate lists what it does hold");
    }
    complain_about(search->selection->path, NULL, reason.message);
    fputs(buffer_string(&search->listing), stderr);
    return STATUS_TROUBLE;
}

enum status select_module(struct selection *selection, const char *path,
                          const struct settings *settings, const struct examine_options *options,
                          bool takes_anything)
{
    *selection = (struct selection){.path = path};
    struct search search = {
        .selection = selection, .wanted_member = settings->member, .options = options};
    read_path(path, &(struct unpack_request){settings->limits, settings->as, consider, &search});
    enum status status = STATUS_PASSED;
    if (search.layout != NULL && (search.modules == 1 || settings->member != NULL)) {
        status = examine_selection(&search)
                     ? STATUS_PASSED
                     : complain_about(path, selection->member,
                                      explain_no_module(&selection->examination).message);
    } else if (!(search.has_other && takes_anything)) {
        status = complain_of_choice(&search);
    }
    buffer_free(&search.listing);
    buffer_free(&search.troubles);
    return status;
}

bool select_by_hash(struct selection *selection, const char *path, const char *sha256,
                    const struct settings *settings, bool *lacks_memory)
{
    *selection = (struct selection){.path = path};
    struct examine_options options = {.limits = settings->limits, .loads_only = true};
    struct search search = {.selection = selection, .wanted_hash = sha256, .options = &options};
    read_path(path, &(struct unpack_request){settings->limits, NULL, consider, &search});
    bool is_found = search.layout != NULL && examine_selection(&search);
    *lacks_memory |=
        tells_of_memory(buffer_string(&search.troubles)) || search.troubles.failed ||
        (!is_found && tells_of_memory(explain_no_module(&selection->examination).message));
    buffer_free(&search.listing);
    buffer_free(&search.troubles);
    return is_found;
}

void selection_free(struct selection *selection)
{
    examination_free(&selection->examination);
    buffer_free(&selection->bytes);
    buffer_free(&selection->member_name);
    *selection = (struct selection){0};
}

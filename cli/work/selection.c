#include "cli/work/selection.h"

#include "cli/io/input.h"
#include "cli/work/member_names.h"
#include "report/terminal.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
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
    uint64_t modules, listed;
    struct buffer listing;  /* of the modules */
    struct buffer troubles; /* with what might have been one */
    uint64_t namesakes;     /* modules so far with the name that is wanted */
    bool takes_deleted, lacks_memory;
    bool has_other; /* the examination is of a lone file that is no module */
};

struct failure explain_no_module(const struct examination *examination)
{
    struct failure reason = {
        FAILURE_INVALID,
        "it is no module that modscope knows; if it should be one, try --as FORMAT"};
    for (size_t i = 0; i < examination->findings.count; i++) {
        if (examination->findings.items[i].rule != RULE_MISLEADING_NAME) {
            failure_set(&reason, FAILURE_INVALID, "%s Name a MOD, 669, MTM or MGT file.",
                        examination->findings.items[i].message);
        }
    }
    return has_failed(&examination->failure) ? examination->failure : reason;
}

/* NAME#2 is the second of several members called NAME. A deleted file is taken only if asked for.
 */
static bool is_wanted_member(struct search *search, const struct item *item)
{
    const char *wanted = search->wanted_member;
    if (wanted == NULL || item->member == NULL) {
        return wanted == NULL && (!item->recovery.is_deleted || search->takes_deleted);
    }
    const char *mark = strrchr(wanted, '#');
    char stem[PATH_MAX] = "";
    snprintf(stem, sizeof stem, "%.*s", mark != NULL ? (int)(mark - wanted) : 0, wanted);
    if (mark != NULL && names_member(stem, item)) {
        return ++search->namesakes == strtoull(mark + 1, NULL, 10);
    }
    return names_member(wanted, item);
}

static void list_module(struct search *search, const struct item *item)
{
    struct buffer *listing = &search->listing;
    size_t start = listing->size;
    buffer_add(listing, "  ");
    text_escape_field(listing, item->member);
    unsigned number = 1;
    size_t length = listing->size - start;
    for (size_t at = 0; !listing->failed && at < start;
         at += strcspn(listing->data + at, "\n") + 1) {
        number += memcmp(listing->data + at, listing->data + start, length) == 0 &&
                  strchr("\n#\t", listing->data[at + length]) != NULL;
    }
    if (number > 1) {
        buffer_printf(listing, "#%u", number);
    }
    buffer_add(listing, item->recovery.is_deleted ? "\t(deleted)\n" : "\n");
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
    struct examine_options options = *search->options;
    options.item = item;
    options.recovery = item->recovery;
    if (item->likeness != NULL) {
        buffer_add(&selection->likeness, item->likeness);
    }
    examination_free(&selection->examination);
    if (selection->bytes.failed || selection->member_name.failed) {
        examine_unreadable(&selection->examination, 0, out_of_memory());
    } else {
        examine_module(&selection->examination, buffer_bytes(&selection->bytes), search->layout,
                       &options);
        selection->examination.sha256 = sha256_of(bytes);
    }
}

static void take_other(struct search *search, struct item *item)
{
    struct selection *selection = search->selection;
    struct examination passing = {0};
    struct examination *examination = search->layout != NULL ? &passing : &selection->examination;
    if (item->member == NULL && item->opened_as == NULL &&
        item->content.size <= LARGEST_OTHER_FILE) {
        struct bytes bytes = stream_peek(item->content.stream, item->content.size);
        buffer_append(&selection->bytes, bytes.data, bytes.size);
    }
    examination_free(examination);
    examine_item(examination, item, search->options);
    bool is_unreadable = examination_verdict(examination) == VERDICT_UNREADABLE;
    search->lacks_memory |= examination->failure.kind == FAILURE_MEMORY;
    search->has_other = item->member == NULL && !is_unreadable;
    if ((is_unreadable || item->member == NULL || search->wanted_member != NULL) &&
        search->troubles.size < FAILURE_MESSAGE_SIZE * (size_t)MOST_LISTED) {
        put_complaint(&search->troubles, selection->path, item->member,
                      explain_no_module(examination).message);
    }
    examination_free(&passing);
}

static bool consider(void *context, struct item *item)
{
    struct search *search = context;
    bool is_wanted = is_wanted_member(search, item);
    struct bytes bytes;
    if (item->detection.layout == NULL || !content_hold(&item->content, &bytes)) {
        if (is_wanted || item->member == NULL) {
            take_other(search, item);
        }
        return true;
    }
    search->modules += !item->recovery.is_deleted || search->takes_deleted;
    if (search->listed++ < MOST_LISTED && item->member != NULL) {
        list_module(search, item);
    }
    is_wanted &=
        search->wanted_hash == NULL || strcasecmp(sha256_of(bytes).text, search->wanted_hash) == 0;
    if (is_wanted && search->layout == NULL) {
        take_module(search, item, bytes);
    }
    return !is_wanted || (search->wanted_member == NULL && search->wanted_hash == NULL);
}

static enum status complain_of_choice(struct search *search)
{
    struct failure reason;
    if (search->layout != NULL) {
        failure_set(
            &reason, FAILURE_INVALID,
            "it holds %" PRIu64 " modules; choose one with --member NAME:", search->modules);
    } else if (search->troubles.size > 0) {
        fputs(buffer_string(&search->troubles), stderr);
        return STATUS_TROUBLE;
    } else if (search->wanted_member != NULL) {
        failure_set(&reason, FAILURE_INVALID, "it has no member \"%s\"%s", search->wanted_member,
                    search->listing.size > 0 ? "; its modules are:" : "; leave out --member");
    } else if (search->listing.size > 0) {
        failure_set(&reason, FAILURE_INVALID,
                    "it holds only deleted modules; choose one with --member NAME:");
    } else {
        failure_set(&reason, FAILURE_INVALID,
                    "it holds no module; modscope validate lists what it does hold");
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
    struct search search = {.selection = selection,
                            .wanted_member = settings->member,
                            .options = options,
                            .takes_deleted = is_given(settings, OPTION_DELETED)};
    read_path(path, &(struct unpack_request){settings->limits, settings->as, consider, &search,
                                             .wants_deleted = true});
    enum status status = STATUS_PASSED;
    if (search.layout != NULL && (search.modules == 1 || settings->member != NULL)) {
        /* With more of the input readable, the choice might have been another. */
        fputs(buffer_string(&search.troubles), stderr);
        status = selection->examination.is_module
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
    struct examine_options options = load_options_for(settings);
    struct search search = {
        .selection = selection, .wanted_hash = sha256, .options = &options, .takes_deleted = true};
    read_path(path, &(struct unpack_request){settings->limits, NULL, consider, &search,
                                             .wants_deleted = true});
    bool is_found = search.layout != NULL && selection->examination.is_module;
    *lacks_memory |= search.lacks_memory || selection->examination.failure.kind == FAILURE_MEMORY;
    buffer_free(&search.listing);
    buffer_free(&search.troubles);
    return is_found;
}

void selection_free(struct selection *selection)
{
    examination_free(&selection->examination);
    buffer_free(&selection->bytes);
    buffer_free(&selection->member_name);
    buffer_free(&selection->likeness);
    *selection = (struct selection){0};
}

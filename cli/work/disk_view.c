#include "cli/work/disk_view.h"

#include "cli/io/input.h"
#include "cli/work/member_names.h"
#include "cli/work/reporter.h"
#include "cli/work/selection.h"
#include "report/inspect/disk.h"
#include "report/validation.h"

struct disk_view {
    const char *path;
    const struct settings *settings;
    struct reporter reporter;
    const struct item *image; /* NULL until it is found */
    bool is_open;
    enum status status;
};

static bool is_whole_input(const struct item *item)
{
    while (item->is_all_of_outer) {
        item = item->outer;
    }
    return item->outer == NULL;
}

static bool take_disk(void *context, const struct item *item, const struct disk *disk)
{
    struct disk_view *view = context;
    const char *wanted = view->settings->member;
    if (view->image != NULL || !(wanted != NULL ? item->member != NULL && names_member(wanted, item)
                                                : is_whole_input(item))) {
        return true;
    }
    view->image = item;
    view->status = reporter_open(&view->reporter, view->settings, "inspection");
    view->is_open = view->status == STATUS_PASSED;
    const char *member = wanted != NULL ? item->member : NULL;
    if (view->is_open && view->reporter.format == REPORT_TEXT) {
        print_disk(&view->reporter.terminal, disk, view->path, member);
        put_heading(&view->reporter.terminal, "Modules (inspect one with --member NAME)");
    } else if (view->is_open) {
        write_disk(&view->reporter.document, disk, view->path, member);
        document_begin_list(&view->reporter.document, "files");
    }
    return view->is_open;
}

static void list_module(struct disk_view *view, struct item *item)
{
    struct examine_options options = examine_options_for(view->settings);
    struct examination examination;
    examine_item(&examination, item, &options);
    struct file_entry entry = {view->path, item->member, &examination, .size = examination.size,
                               .likeness = item->likeness};
    if (examination_verdict(&examination) == VERDICT_UNREADABLE) {
        complain_about(view->path, item->member, examination.failure.message);
        view->status = examination.failure.kind == FAILURE_DAMAGED ||
                               examination.failure.kind == FAILURE_UNSUPPORTED
                           ? view->status
                           : STATUS_TROUBLE;
    } else if (examination.is_module && view->reporter.format == REPORT_TEXT) {
        buffer_add(view->reporter.terminal.out, "  ");
        print_file_heading(&view->reporter.terminal, &entry);
    } else if (examination.is_module) {
        document_begin(&view->reporter.document, "file");
        write_file_entry(&view->reporter.document, &entry);
        document_end(&view->reporter.document);
    }
    examination_free(&examination);
}

static bool take_item(void *context, struct item *item)
{
    struct disk_view *view = context;
    const struct item *within = item;
    while (within != NULL && within != view->image) {
        within = within->outer;
    }
    /* A later item may have the address of the image, but not its name. */
    if (within != NULL &&
        (view->settings->member == NULL || names_member(view->settings->member, within))) {
        list_module(view, item);
        return true;
    }
    return view->image == NULL && view->settings->member != NULL;
}

bool inspect_disk(const char *path, const struct settings *settings, enum status *status)
{
    struct disk_view view = {path, settings};
    if (is_standard_input(path)) {
        return false; /* it could not be read again */
    }
    read_path(path, &(struct unpack_request){settings->limits, NULL, take_item, &view,
                                             .wants_deleted = true, take_disk});
    if (view.is_open && view.reporter.format != REPORT_TEXT) {
        document_end_list(&view.reporter.document);
    }
    *status = view.is_open ? worse(view.status, reporter_close(&view.reporter)) : view.status;
    return view.image != NULL;
}

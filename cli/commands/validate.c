/* modscope validate: the faults of many files. */
#include "cli/commands/command.h"
#include "cli/work/file_report.h"
#include "cli/work/selection.h"
#include "report/inspect/inspection.h"

/* The page for one module shows its bytes and samples; that for an archive only its table. */
static bool is_page_of_one(const struct worker *worker, const struct item *item)
{
    const struct settings *settings = worker->task->settings;
    return worker->document.format == REPORT_HTML && is_named(worker, item) &&
           settings->operand_count == 1 && settings->files_from == NULL;
}

static void add_inspection(struct worker *worker, const struct file_entry *entry)
{
    struct inspection inspection;
    struct inspection_view view = {.sections = BIT(SECTION_PATTERNS) - 1};
    struct failure failure;
    if (inspect_module(&inspection, entry->examination, &worker->task->settings->limits,
                       &failure)) {
        write_inspection(&worker->document, entry->examination, &inspection, &view);
    } else {
        worker_complain(worker, entry->member, failure.message);
    }
}

static void validate_item(struct worker *worker, struct item *item)
{
    struct examine_options options = examine_options_for(worker->task->settings);
    options.wants_map = is_page_of_one(worker, item);
    struct examination examination;
    examine_item(&examination, item, &options);
    struct file_entry entry = {.path = worker->path,
                               .member = item->member,
                               .examination = &examination,
                               .size = examination.size,
                               .likeness = item->likeness};
    report_file(worker, &entry, options.wants_map && examination.is_module ? add_inspection : NULL);
    if (!examination.is_module && is_named(worker, item)) {
        worker->status = worse(worker->status, STATUS_FAULTS);
    }
    examination_free(&examination);
}

static enum status run(const struct settings *settings)
{
    return run_file_report((struct batch_task){.settings = settings, .visit = validate_item},
                           "file");
}

const struct command validate_command = {
    "validate",
    "Report each structural fault of each module, with its bytes",
    "  modscope validate [OPTION]... PATH...\n",
    "Identifies files by their content and checks them against every rule. A path may be a file,\n"
    "a folder, a container, or - for standard input. Exit status 1 means an invalid module, or a\n"
    "file on the command line that is no module; 2 means that something could not be read.\n",
    "  modscope validate song.mod\n"
    "  modscope validate --hash -o report.xml collection/\n"
    "  modscope validate --fail-on warning --ignore trailing-data disk3.lha\n"
    "  find . -name '*.mtm' | modscope validate --files-from - -o report.html\n",
    REPORT_OPTIONS | BATCH_OPTIONS | CHECK_OPTIONS | BIT(OPTION_FAIL_ON) | BIT(OPTION_AS) |
        BIT(OPTION_HASH) | BIT(OPTION_SIDE_FILE),
    1,
    SIZE_MAX,
    run,
};

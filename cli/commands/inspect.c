/* modscope inspect: all that is known of one module. */
#include "cli/commands/command.h"
#include "cli/work/disk_view.h"
#include "cli/work/reporter.h"
#include "cli/work/selection.h"
#include "report/inspect/inspection.h"

#include <inttypes.h>

static struct inspection_view view_for(const struct settings *settings)
{
    struct inspection_view view = {
        .sections =
            settings->sections | (is_given(settings, OPTION_PATTERN) ? BIT(SECTION_PATTERNS) : 0),
        .pattern = {is_given(settings, OPTION_PATTERN), (int64_t)settings->pattern},
        .offset = {is_given(settings, OPTION_OFFSET), (int64_t)settings->offset},
        .shows_every_field = is_given(settings, OPTION_SHOW),
    };
    view.sections =
        view.sections != 0 || view.offset.is_known ? view.sections : BIT(SECTION_COUNT) - 1;
    return view;
}

static enum status check_view(const struct selection *selection, const struct inspection_view *view)
{
    const struct module *module = &selection->examination.module;
    if (view->offset.is_known && (uint64_t)view->offset.value >= module->file.size) {
        return complain("the module has %zu bytes, so --offset must be below that",
                        module->file.size);
    }
    if (view->pattern.is_known && view->pattern.value >= module->pattern_count) {
        return complain("the module has %u pattern%s, so --pattern must be below that",
                        module->pattern_count, plural(module->pattern_count));
    }
    return STATUS_PASSED;
}

/* `inspection` is NULL for a file that is no module. */
static void report(struct reporter *reporter, struct selection *selection,
                   const struct inspection *inspection, const struct inspection_view *view)
{
    struct examination *examination = &selection->examination;
    struct file_entry entry = {
        .path = selection->path,
        .member = selection->member,
        .examination = examination,
        .size = examination->size,
        .likeness = selection->likeness.size > 0 ? buffer_string(&selection->likeness) : NULL};
    struct size_cause transfer = inspection == NULL && examination->side_map.count == 0
                                     ? explain_text_transfer(buffer_bytes(&selection->bytes))
                                     : (struct size_cause){0};
    if (reporter->format == REPORT_TEXT) {
        print_file_heading(&reporter->terminal, &entry);
        if (inspection != NULL) {
            print_inspection(&reporter->terminal, examination, inspection, view);
        } else {
            print_findings(&reporter->terminal, &examination->findings);
            print_size_cause(&reporter->terminal, &transfer);
            print_side_map(&reporter->terminal, examination, view);
        }
        return;
    }
    document_begin(&reporter->document, "file");
    write_file_entry(&reporter->document, &entry);
    if (inspection != NULL) {
        write_inspection(&reporter->document, examination, inspection, view);
    } else {
        write_size_cause(&reporter->document, &transfer);
        write_side_map(&reporter->document, examination, view);
    }
    document_end(&reporter->document);
}

static enum status inspect(const struct settings *settings, struct selection *selection)
{
    struct inspection_view view = view_for(settings);
    struct inspection inspection;
    bool is_module = selection->examination.is_module;
    if (is_module && check_view(selection, &view) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct failure failure;
    if (is_module &&
        !inspect_module(&inspection, &selection->examination, &settings->limits, &failure)) {
        return complain_about(selection->path, selection->member, failure.message);
    }
    struct reporter reporter;
    if (reporter_open(&reporter, settings, "inspection") != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    report(&reporter, selection, is_module ? &inspection : NULL, &view);
    return worse(is_module ? STATUS_PASSED : STATUS_FAULTS, reporter_close(&reporter));
}

static enum status run(const struct settings *settings)
{
    enum status status = STATUS_PASSED;
    bool asks_of_module = (settings->given & (BIT(OPTION_OFFSET) | BIT(OPTION_PATTERN) |
                                              BIT(OPTION_SHOW) | BIT(OPTION_AS))) != 0;
    if (!asks_of_module && inspect_disk(settings->operands[0], settings, &status)) {
        return status;
    }
    struct examine_options options = examine_options_for(settings);
    options.wants_map = options.wants_hash = true;
    struct selection selection;
    status = select_module(&selection, settings->operands[0], settings, &options, true);
    status = status == STATUS_PASSED ? inspect(settings, &selection) : status;
    selection_free(&selection);
    return status;
}

const struct command inspect_command = {
    "inspect",
    "Show what a module holds, hides and comes from, byte by byte",
    "  modscope inspect [OPTION]... FILE\n",
    "Shows the header, songs, effects, findings in place, samples, provenance, hidden material,\n"
    "byte map and patterns. Exit status is 0 for any module, valid or not, and 1 for other "
    "files.\nFor a disk image it shows the volume, its files and blocks, and lists its modules.\n",
    "  modscope inspect song.mod\n"
    "  modscope inspect --offset 950 song.mod\n"
    "  modscope inspect --show forensics --member mods/mod.intro disk3.lha\n"
    "  modscope inspect -o song.html song.mod\n",
    REPORT_OPTIONS | INPUT_OPTIONS | CHECK_OPTIONS | BIT(OPTION_AS) | BIT(OPTION_MEMBER) |
        BIT(OPTION_OFFSET) | BIT(OPTION_PATTERN) | BIT(OPTION_SHOW) | BIT(OPTION_MAX_TICKS) |
        BIT(OPTION_MAX_FILE_TICKS) | BIT(OPTION_SIDE_FILE),
    1,
    1,
    run,
};

/* The forensic analyzers and the report writers. The module's first bytes serve as its path too. */
#include "analyzers/copies/fingerprint.h"
#include "analyzers/edit/mutations.h"
#include "analyzers/forensics/owner.h"
#include "fuzz/documents.h"
#include "fuzz/harness.h"
#include "report/inspect/inspection.h"

static void write_report(enum report_format format, const struct file_entry *entry,
                         const struct inspection *inspection, const struct inspection_view *view)
{
    const bool ignored[RULE_COUNT] = {[RULE_TRAILING_DATA] = true};
    struct totals totals = {0};
    struct buffer text = {0};
    totals_add(&totals, entry->examination);
    if (format == REPORT_TEXT) {
        struct terminal terminal = {&text, false};
        print_file_heading(&terminal, entry);
        print_findings(&terminal, &entry->examination->findings);
        print_inspection(&terminal, entry->examination, inspection, view);
        print_totals(&terminal, &totals, ignored, "file");
    } else {
        struct document document;
        document_open(&document, format, &text, "report");
        document_begin(&document, "file");
        write_file_entry(&document, entry);
        write_inspection(&document, entry->examination, inspection, view);
        document_end(&document);
        write_ignored_rules(&document, ignored);
        write_totals(&document, &totals);
        document_close(&document);
    }
    require_well_formed(format, &text);
}

static void require_named_mutations(struct examination *examination)
{
    struct mutation_list list =
        list_mutations(&examination->module, &examination->map, false, &examination->arena);
    for (size_t i = 0; i < list.count; i += 1 + list.count / 16) {
        REQUIRE(span_end(list.items[i].at) <= examination->size);
        REQUIRE(
            find_owner(&examination->module, &examination->map, list.items[i].at.offset).region !=
            NULL);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    struct examine_options options = harness_options();
    struct examination examination;
    struct inspection inspection;
    examine_module(&examination, input, layout_of(input), &options);
    REQUIRE(inspect_module(&inspection, &examination, &options.limits, &(struct failure){0}));
    require_named_mutations(&examination);
    REQUIRE(take_fingerprint(&(struct fingerprint){0}, &examination.module, &examination.arena));

    char path[24] = "";
    memcpy(path, data, min_u64(size, sizeof path - 1));
    unsigned choice = last_byte(input);
    struct inspection_view view = {BIT(SECTION_COUNT) - 1,
                                   known(choice / 4 % 4),
                                   {size > 0, (int64_t)(scramble(choice) % max_u64(size, 1))},
                                   choice % 8 == 0};
    /* One pattern of MGT may have two million cells. */
    bool is_short = view.pattern.value >= examination.module.pattern_count ||
                    examination.module.patterns[view.pattern.value].rows <= STANDARD_ROWS;
    view.sections &= is_short ? UINT64_MAX : ~BIT(SECTION_PATTERNS);
    write_report(choice % 4, &(struct file_entry){path, path + 1, &examination, .size = size},
                 &inspection, &view);
    examination_free(&examination);
    return 0;
}

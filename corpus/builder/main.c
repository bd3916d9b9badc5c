/* Writes the corpus into a folder that has the subfolders modules/, faults/, disks/ and
 * conformance/. */
#include "corpus/builder/cases.h"
#include "corpus/builder/catalogue.h"
#include "corpus/builder/disks.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static bool save_modules(const char *folder, const struct clean_module *(*module_at)(size_t))
{
    bool is_saved = true;
    for (size_t i = 0; is_saved && module_at(i) != NULL; i++) {
        struct buffer bytes = {0};
        build_module(&module_at(i)->sketch, &bytes);
        is_saved = save_file(folder, "modules/", module_at(i)->name, &bytes);
    }
    return is_saved;
}

static bool save_faults(const char *folder)
{
    struct buffer table = {0};
    bool is_saved = true;
    buffer_add(&table, "file\trule\toffset\tlength\talso\tas\n");
    for (size_t i = 0; is_saved && fault_at(i) != NULL; i++) {
        const struct fault *fault = fault_at(i);
        struct buffer name = {0};
        struct buffer bytes = {0};
        name_fault(i, &name);
        build_fault(fault, &bytes);
        is_saved = save_file(folder, "faults/", buffer_string(&name), &bytes);
        buffer_printf(&table, "%s\t%s\t%" PRIu64 "\t%" PRIu64 "\t%s\t%s\n", name.data, fault->rule,
                      fault->offset, fault->length, fault->also != NULL ? fault->also : "-",
                      fault->as != NULL ? fault->as : "-");
        buffer_free(&name);
    }
    return save_file(folder, "", "faults.tsv", &table) && is_saved;
}

static bool save_disks(const char *folder)
{
    static const struct {
        const char *name;
        enum disk_kind kind;
        uint32_t block_count;
        void (*pack)(struct buffer *image);
    } disks[] = {{"ofs.adf", DISK_OFS, 48},
                 {"ffs.adf", DISK_FFS, 48},
                 {"atari.st", DISK_FAT12, 45},
                 {"atari.msa", DISK_FAT12, 45, pack_as_msa}};
    struct buffer tune = {0};
    bool is_saved = true;
    build_module(&clean_module_at(0)->sketch, &tune);
    for (size_t i = 0; is_saved && i < COUNT_OF(disks); i++) {
        struct buffer image = {0};
        build_sample_disk(disks[i].kind, disks[i].block_count, buffer_bytes(&tune), &image);
        if (disks[i].pack != NULL) {
            disks[i].pack(&image);
        }
        is_saved = save_file(folder, "disks/", disks[i].name, &image);
    }
    buffer_free(&tune);
    return is_saved;
}

static bool save_cases(const char *folder, const char *sources)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct buffer path = {0};
    buffer_printf(&path, "%s/conformance", folder);
    bool is_saved = save_suite(read_cases(sources, &arena), buffer_string(&path));
    buffer_free(&path);
    arena_free(&arena);
    return is_saved;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: build-corpus FOLDER CASES\n", stderr);
        return 2;
    }
    bool is_saved = save_modules(argv[1], clean_module_at) &&
                    save_modules(argv[1], effects_module_at) && save_faults(argv[1]) &&
                    save_disks(argv[1]) && save_cases(argv[1], argv[2]);
    return is_saved ? EXIT_SUCCESS : EXIT_FAILURE;
}

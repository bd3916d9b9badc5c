/* Writes the corpus into a folder that has the subfolders modules/, faults/ and disks/. */
#include "corpus/builder/catalogue.h"
#include "corpus/builder/disks.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static bool save(const char *folder, const char *subfolder, const char *name, struct buffer *bytes)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s%s", folder, subfolder, name);
    FILE *file = fopen(buffer_string(&path), "wb");
    bool is_saved =
        file != NULL && !bytes->failed && fwrite(bytes->data, 1, bytes->size, file) == bytes->size;
    is_saved &= file != NULL && fclose(file) == 0;
    if (!is_saved) {
        perror(buffer_string(&path));
    }
    buffer_free(&path);
    buffer_free(bytes);
    return is_saved;
}

static bool save_modules(const char *folder, const struct clean_module *(*module_at)(size_t))
{
    bool is_saved = true;
    for (size_t i = 0; is_saved && module_at(i) != NULL; i++) {
        struct buffer bytes = {0};
        build_module(&module_at(i)->sketch, &bytes);
        is_saved = save(folder, "modules/", module_at(i)->name, &bytes);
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
        is_saved = save(folder, "faults/", buffer_string(&name), &bytes);
        buffer_printf(&table, "%s\t%s\t%" PRIu64 "\t%" PRIu64 "\t%s\t%s\n", name.data, fault->rule,
                      fault->offset, fault->length, fault->also != NULL ? fault->also : "-",
                      fault->as != NULL ? fault->as : "-");
        buffer_free(&name);
    }
    return save(folder, "", "faults.tsv", &table) && is_saved;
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
        is_saved = save(folder, "disks/", disks[i].name, &image);
    }
    buffer_free(&tune);
    return is_saved;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: build-corpus FOLDER\n", stderr);
        return 2;
    }
    bool is_saved = save_modules(argv[1], clean_module_at) &&
                    save_modules(argv[1], effects_module_at) && save_faults(argv[1]) &&
                    save_disks(argv[1]);
    return is_saved ? EXIT_SUCCESS : EXIT_FAILURE;
}

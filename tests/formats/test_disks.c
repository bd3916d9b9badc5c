/* Disk images of our own, whole and with one thing wrong. */
#include "core/text.h"
#include "corpus/builder/disks.h"
#include "formats/disks/disk.h"
#include "tests/support/suite.h"

enum {
    LONG_FILE = 80 * DISK_BLOCK + 7, /* past one table of blocks */
    SHORT_FILE = 3 * DISK_BLOCK + 100,
    FIRST = 0,
    LONG,
    GONE,
    LAST
};

struct bench {
    struct disk_sketch sketch;
    struct buffer image;
    uint8_t data[DISK_FILES][LONG_FILE];
    struct arena arena;
    struct disk disk;
};

static void build(struct bench *bench, enum disk_kind kind)
{
    for (size_t i = 0; i < sizeof bench->data; i++) {
        bench->data[i / LONG_FILE][i % LONG_FILE] = (uint8_t)(i * i / 7 + i / 251);
    }
    bench->sketch = (struct disk_sketch){
        kind,
        kind == DISK_FAT16 ? 5000 : 400,
        {{"FIRST.MOD", {bench->data[FIRST], SHORT_FILE}},
         {"a rather long name.mod", {bench->data[LONG], LONG_FILE}, .is_scattered = true},
         {"gone for good.mod", {bench->data[GONE], LONG_FILE}, true},
         {"LAST.MOD", {bench->data[LAST], SHORT_FILE}}}};
    bench->image = (struct buffer){0};
    build_disk(&bench->sketch, &bench->image);
}

static void read_disk(struct bench *bench)
{
    bench->arena = arena_with_budget(UINT64_MAX);
    bench->disk = (struct disk){buffer_bytes(&bench->image), &bench->arena};
    (bench->sketch.kind <= DISK_FFS ? read_amiga_disk : read_fat_disk)(&bench->disk);
    ck_assert_ptr_nonnull(bench->disk.file_system);
}

static void free_bench(struct bench *bench)
{
    arena_free(&bench->arena);
    buffer_free(&bench->image);
}

static bool holds_bytes(const struct disk *disk, const struct disk_file *file, struct bytes bytes)
{
    struct stream stream;
    struct file_cursor cursor = {disk, file};
    open_disk_file(&stream, &cursor);
    struct bytes read = stream_peek(&stream, file->size + 1);
    bool is_same = read.size == bytes.size && bytes_match(read, 0, bytes.data, bytes.size);
    stream_close(&stream);
    return is_same;
}

/* V, F, D or I for its assurance, in lower case if its bytes are wrong; - if it is not there. */
static char judge(const struct bench *bench, const struct sketch_file *written)
{
    for (uint32_t i = 0; i < bench->disk.file_count; i++) {
        const struct disk_file *file = &bench->disk.files[i];
        bool is_same = holds_bytes(&bench->disk, file, written->bytes);
        if (text_ends_with(file->path, written->name) || (is_same && file->path[0] == '(')) {
            return (is_same ? "VFDI" : "vfdi")[file->recovery.assurance];
        }
    }
    return '-';
}

static void check(struct bench *bench, const char *expected, bool is_damaged, const char *name)
{
    char found[DISK_FILES + 1] = "";
    read_disk(bench);
    for (size_t i = 0; i < DISK_FILES; i++) {
        found[i] = judge(bench, &bench->sketch.files[i]);
    }
    ck_assert_msg(strcmp(found, expected) == 0 && (bench->disk.fault_count > 0) == is_damaged,
                  "%s: %s, with %u faults", name, found, bench->disk.fault_count);
    free_bench(bench);
}

START_TEST(a_sound_disk_gives_each_file_and_vouches_only_for_what_it_can)
{
    static struct bench bench;
    build(&bench, (enum disk_kind)_i);
    read_disk(&bench);
    ck_assert_str_eq(bench.disk.volume, "Tunes");
    ck_assert_str_eq(bench.disk.files[3].path, "MODS/gone for good.mod");
    ck_assert(bench.disk.files[3].recovery.is_deleted && !bench.disk.files[2].recovery.is_deleted);
    arena_free(&bench.arena);
    check(&bench, _i == DISK_OFS ? "VVVV" : "VVDV", false, "sound");
}
END_TEST

enum target {
    HEADER = -1,
    ROOT = -2,
    ITS_OWN = -1,
    OFF_THE_DISK = -2,
    SPOIL = -3 /* changes a byte, and leaves the checksum */
};

/* A word of a file's block is set to the first data block of another file, or as above. */
static const struct {
    const char *name;
    enum disk_kind kind;
    int file, block;
    unsigned offset;
    int value;
    bool is_damaged;
    const char *expected;
} amiga_cases[] = {
    {"a root that fails its checksum", DISK_FFS, FIRST, ROOT, 420, SPOIL, false, "FFDF"},
    {"a header that does", DISK_FFS, FIRST, HEADER, 420, SPOIL, true, "DVDV"},
    {"data that does", DISK_OFS, LONG, 5, 100, SPOIL, true, "ViVV"},
    {"a pointer off the disk", DISK_FFS, LAST, HEADER, 304, OFF_THE_DISK, true, "VVDi"},
    {"the same, where the chain knows better", DISK_OFS, LAST, HEADER, 304, OFF_THE_DISK, false,
     "VVVF"},
    {"a cross-link", DISK_FFS, LAST, HEADER, 304, FIRST, true, "DVDd"},
    {"a cycle of entries", DISK_FFS, LAST, HEADER, 496, ITS_OWN, true, "VVDV"},
    {"a cycle of extensions", DISK_FFS, LONG, HEADER, 504, ITS_OWN, true, "ViDV"},
    {"a deleted file's block in use again", DISK_FFS, GONE, HEADER, 300, LAST, false, "VViV"},
    {"a deleted file's block overwritten", DISK_OFS, GONE, 75, 100, SPOIL, false, "VViV"},
    {"a deleted file's header overwritten", DISK_OFS, GONE, HEADER, 0, SPOIL, false, "VVVV"},
    {"the same on FFS", DISK_FFS, GONE, HEADER, 0, SPOIL, false, "VV-V"},
    {"no root", DISK_OFS, FIRST, ROOT, 0, SPOIL, false, "VVVV"},
};

START_TEST(a_fault_on_an_amiga_disk_costs_only_what_it_touches)
{
    static struct bench bench;
    build(&bench, amiga_cases[_i].kind);
    const struct sketch_file *file = &bench.sketch.files[amiga_cases[_i].file];
    int value = amiga_cases[_i].value;
    uint32_t block = amiga_cases[_i].block == ROOT ? bench.sketch.block_count / 2 : file->header;
    block = amiga_cases[_i].block >= 0 ? file->blocks[amiga_cases[_i].block] : block;
    if (value == SPOIL) {
        bench.image.data[block * DISK_BLOCK + amiga_cases[_i].offset] ^= 1;
    } else {
        uint32_t word = value == ITS_OWN ? block : UINT32_MAX;
        set_amiga_word(&bench.image, block, amiga_cases[_i].offset,
                       value >= 0 ? bench.sketch.files[value].blocks[0] : word);
    }
    check(&bench, amiga_cases[_i].expected, amiga_cases[_i].is_damaged, amiga_cases[_i].name);
}
END_TEST

/* A file's cluster is made to lead to a cluster of another file. */
static const struct {
    const char *name;
    int file, cluster, other, others_cluster;
    bool is_damaged;
    const char *expected;
} fat_cases[] = {
    {"a cycle", LONG, 5, LONG, 2, true, "ViDV"},
    {"a last link to a free cluster", LAST, 2, GONE, 20, true, "VVdd"},
    {"a cross-link", LAST, 1, FIRST, 2, true, "DVDd"},
    {"a pointer off the disk", LAST, 1, OFF_THE_DISK, 0, true, "VVDi"},
    {"a deleted file's start in use again", GONE, 0, LAST, 0, false, "VViV"},
    {"a later cluster of it", GONE, 9, LAST, 0, false, "VVdV"},
};

START_TEST(a_fault_on_a_fat_disk_costs_only_what_it_touches)
{
    static struct bench bench;
    build(&bench, DISK_FAT12);
    const struct sketch_file *files = bench.sketch.files;
    set_fat_entry(&bench.image, DISK_FAT12, files[fat_cases[_i].file].blocks[fat_cases[_i].cluster],
                  fat_cases[_i].other >= 0
                      ? files[fat_cases[_i].other].blocks[fat_cases[_i].others_cluster]
                      : 4000);
    check(&bench, fat_cases[_i].expected, fat_cases[_i].is_damaged, fat_cases[_i].name);
}
END_TEST

START_TEST(a_cycle_through_another_file_ends_within_the_size_of_the_disk)
{
    static const unsigned entry_size_offset = 28;
    static struct bench bench;
    build(&bench, DISK_FAT12);
    const struct sketch_file *first = &bench.sketch.files[FIRST];
    const struct sketch_file *last = &bench.sketch.files[LAST];
    set_fat_entry(&bench.image, DISK_FAT12, first->blocks[1], first->blocks[0]);
    set_fat_entry(&bench.image, DISK_FAT12, last->blocks[0], first->blocks[0]);
    bench.image.data[last->header + entry_size_offset + 2] = 5;
    read_disk(&bench);
    ck_assert_int_eq(judge(&bench, last), 'i');
    for (uint32_t i = 0; i < bench.disk.file_count; i++) {
        ck_assert_uint_le(bench.disk.files[i].size, bench.image.size);
    }
    free_bench(&bench);
}
END_TEST

START_TEST(the_second_fat_stands_in_for_the_first)
{
    static struct bench bench;
    build(&bench, DISK_FAT12);
    bench.image.data[DISK_BLOCK + bench.sketch.files[FIRST].blocks[1] * 3 / 2] = 0;
    check(&bench, "FVDV", false, "one table");
}
END_TEST

START_TEST(a_raw_run_is_doubtful_and_incomplete_across_a_file)
{
    static struct bench bench;
    build(&bench, DISK_FFS);
    read_disk(&bench);
    uint64_t gap = (bench.sketch.files[LONG].blocks[0] + UINT64_C(1)) * DISK_BLOCK;
    ck_assert(!disk_accounts_for(&bench.disk, span_at(gap, 1)) &&
              disk_accounts_for(&bench.disk, span_at(gap - 1, 1)));
    uint64_t gone = (uint64_t)bench.sketch.files[GONE].blocks[0] * DISK_BLOCK;
    ck_assert(disk_accounts_for(&bench.disk, span_at(gone, LONG_FILE)) &&
              !disk_accounts_for(&bench.disk, span_at(gone, LONG_FILE + 1)));
    ck_assert_int_eq(disk_vouch_for(&bench.disk, span_at(gap, DISK_BLOCK)).assurance,
                     ASSURANCE_DOUBTFUL);
    struct recovery across = disk_vouch_for(&bench.disk, span_at(gap, DISK_BLOCK + 1));
    ck_assert(across.assurance == ASSURANCE_INCOMPLETE && across.at.offset == DISK_BLOCK);
    free_bench(&bench);
}
END_TEST

START_TEST(a_file_that_ends_in_a_cut_sector_is_whole_and_holds_nothing_more)
{
    static struct bench bench;
    build(&bench, DISK_FAT12);
    read_disk(&bench);
    const struct disk_file *last = &bench.disk.files[2];
    uint64_t end = span_end(last->pieces[last->piece_count - 1]);
    ck_assert_uint_ne(end % DISK_BLOCK, 0);
    arena_free(&bench.arena);
    bench.image.size = end;
    read_disk(&bench);
    ck_assert_int_eq(judge(&bench, &bench.sketch.files[LAST]), 'V');
    ck_assert(disk_accounts_for(&bench.disk, span_at(end - 1, 1)));
    ck_assert(!disk_accounts_for(&bench.disk, span_at(end, 1)));
    ck_assert(!disk_accounts_for(&bench.disk, span_at(end + DISK_BLOCK, 1)));
    free_bench(&bench);
}
END_TEST

START_TEST(a_directory_in_a_cut_sector_gives_its_whole_entries_and_a_fault)
{
    static struct bench bench;
    build(&bench, DISK_FAT12);
    bench.image.size = bench.sketch.files[LAST].header + 1;
    read_disk(&bench);
    ck_assert_uint_eq(bench.disk.file_count, 3);
    ck_assert_str_eq(bench.disk.first_fault, "the image ends within a directory, in cluster 2");
    free_bench(&bench);
}
END_TEST

START_TEST(an_unread_sector_costs_its_file_and_a_wrong_boot_flag_nothing)
{
    static struct bench bench;
    build(&bench, DISK_FFS);
    bench.image.data[3] = 0;
    mark_sectors_unread((uint8_t *)bench.image.data +
                            (size_t)bench.sketch.files[LAST].blocks[1] * DISK_BLOCK,
                        DISK_BLOCK);
    check(&bench, "VVDi", true, "unread");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_unread_sector_costs_its_file_and_a_wrong_boot_flag_nothing);
    tcase_add_loop_test(tests, a_sound_disk_gives_each_file_and_vouches_only_for_what_it_can, 0,
                        DISK_KINDS);
    ADD_TABLE_TEST(tests, a_fault_on_an_amiga_disk_costs_only_what_it_touches, amiga_cases);
    ADD_TABLE_TEST(tests, a_fault_on_a_fat_disk_costs_only_what_it_touches, fat_cases);
    tcase_add_test(tests, a_cycle_through_another_file_ends_within_the_size_of_the_disk);
    tcase_add_test(tests, the_second_fat_stands_in_for_the_first);
    tcase_add_test(tests, a_raw_run_is_doubtful_and_incomplete_across_a_file);
    tcase_add_test(tests, a_file_that_ends_in_a_cut_sector_is_whole_and_holds_nothing_more);
    tcase_add_test(tests, a_directory_in_a_cut_sector_gives_its_whole_entries_and_a_fault);
}

/* A file that changes its size while it is read is not judged by what was left. */
#include "core/io/file.h"
#include "tests/support/suite.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    SIZE = 300000
};

static const struct {
    off_t later_size;
    bool fails;
} changes[] = {{SIZE, false}, {SIZE - 1, true}, {0, true}, {SIZE + 1, true}};

static struct open_file open_and_change(off_t later_size)
{
    char name[] = "/tmp/modscope-test-XXXXXX";
    int descriptor = mkstemp(name);
    ck_assert_int_eq(unlink(name), 0);
    ck_assert_int_eq(ftruncate(descriptor, later_size), 0);
    return (struct open_file){descriptor, SIZE};
}

START_TEST(a_stream_fails_if_the_size_has_changed)
{
    struct open_file file = open_and_change(changes[_i].later_size);
    struct stream stream;
    stream_open_file(&stream, &file);
    while (stream_next(&stream).size > 0) {
    }
    ck_assert_int_eq(stream.failure.kind, changes[_i].fails ? FAILURE_SYSTEM : FAILURE_NONE);
    stream_close(&stream);
    close(file.descriptor);
}
END_TEST

START_TEST(a_read_at_an_offset_fails_where_the_file_has_gone)
{
    struct open_file file = open_and_change(SIZE / 2);
    struct stream stream = {0};
    struct seekable source = {file.descriptor, NULL, SIZE, &stream};
    char block[16];
    ck_assert_uint_eq(seekable_read(&source, 0, block, sizeof block), sizeof block);
    ck_assert(!stream_failed(&stream));
    ck_assert_uint_eq(seekable_read(&source, SIZE - sizeof block, block, sizeof block), 0);
    ck_assert_ptr_nonnull(strstr(stream.failure.message, "changed while it was read"));
    close(file.descriptor);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, a_stream_fails_if_the_size_has_changed, changes);
    tcase_add_test(tests, a_read_at_an_offset_fails_where_the_file_has_gone);
}

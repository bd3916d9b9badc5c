/* tar. libarchive takes any zeroed sector, and the end of its input, for the end mark; so the rest
 * is looked through here, and reading goes on at the next header. */
#include "formats/containers/libarchive.h"
#include "formats/containers/list.h"

#include <inttypes.h>

enum {
    CHECKSUM_OFFSET = 148,
    CHECKSUM_SIZE = 8
};

/* Old tars have no signature, but every header has a checksum in octal. */
enum sign probe_tar(struct bytes head)
{
    if (head.size < TAR_BLOCK_SIZE) {
        return SIGN_NONE;
    }
    uint32_t sum = CHECKSUM_SIZE * ' ';
    uint32_t stated = 0;
    for (size_t i = CHECKSUM_OFFSET; i < CHECKSUM_OFFSET + CHECKSUM_SIZE; i++) {
        uint8_t byte = head.data[i];
        stated = byte >= '0' && byte <= '7' ? stated * 8 + (byte - '0') : stated;
        sum -= byte;
    }
    for (size_t i = 0; stated != 0 && i < TAR_BLOCK_SIZE; i++) {
        sum += head.data[i];
    }
    return stated != 0 && sum == stated ? SIGN_PROVEN : SIGN_NONE;
}

struct gap {
    uint64_t size;
    bool has_data, ends_in_header;
};

static struct gap skip_to_header(struct stream *stream, bool skips_first)
{
    struct gap gap = {0};
    for (;;) {
        struct bytes block =
            bytes_slice(stream_peek(stream, TAR_BLOCK_SIZE), span_at(0, TAR_BLOCK_SIZE));
        gap.ends_in_header = !(skips_first && gap.size == 0) && probe_tar(block) != SIGN_NONE;
        if (block.size == 0 || gap.ends_in_header) {
            return gap;
        }
        gap.has_data |= !bytes_are_padding(block);
        gap.size += block.size;
        stream_consume(stream, block.size);
    }
}

static void judge_gap(struct container *container, const struct library_run *run, struct gap gap)
{
    if (gap.ends_in_header) {
        container_damaged(
            container,
            "the header at byte %" PRIu64
            " is zeroed or garbled, so what lies before the next one, at byte %" PRIu64 ", is lost",
            run->last_header, run->end + gap.size);
    } else if (gap.has_data) {
        container_damaged(container,
                          "the header at byte %" PRIu64
                          " is zeroed or garbled, so the data behind it is lost",
                          run->last_header);
    } else if (has_failed(&run->failure)) {
        container_fail(container, run->failure);
    } else if (run->end - run->last_header < TAR_BLOCK_SIZE) {
        container_damaged(container,
                          "it has no end mark, so it is cut short and any later members are lost");
    }
}

static void open_tar(struct container *container)
{
    struct gap gap = {.ends_in_header = true};
    for (uint64_t start = 0; gap.ends_in_header;) {
        struct library_run run = {READER_TAR, .start = start};
        library_read(container, &run);
        if (run.was_stopped || (has_failed(&run.failure) && run.failure.kind != FAILURE_DAMAGED)) {
            container_fail(container, run.failure);
            return;
        }
        gap = skip_to_header(container->content->stream, run.end == start);
        judge_gap(container, &run, gap);
        start = run.end + gap.size;
    }
}

const struct container_format tar_container = {"tar", CONTAINER_ARCHIVE | CONTAINER_STREAMED,
                                               probe_tar, open_tar};

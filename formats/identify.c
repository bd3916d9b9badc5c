#include "formats/identify.h"

#include "formats/containers/list.h"

/* Not their descriptors, which would draw the unpackers into libmodscope. */
static enum sign (*const archive_probes[])(struct bytes) = {
    probe_tar, probe_zip, probe_lha, probe_sevenzip, probe_rar, probe_iso,
};

/* An archive that stores a module unpacked shows its cells, behind a header that is not theirs.
 * By chance its size can even fit them, or a tag fall in place. */
struct detection identify(struct probe_input input)
{
    struct detection detection = detect_layout(input);
    enum sign enough = detection.score >= SCORE_FITTING ? SIGN_PROVEN : SIGN_SIGNATURE;
    for (size_t i = 0; detection.layout != NULL && i < COUNT_OF(archive_probes); i++) {
        if (archive_probes[i](input.head) >= enough) {
            return (struct detection){0};
        }
    }
    return detection;
}

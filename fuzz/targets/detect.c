/* The probes, and whatever loader they choose. */
#include "formats/other_formats.h"
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    struct detection detection = detect_layout((struct probe_input){input, size});
    REQUIRE(detection.layout == NULL || detection.other_format == NULL);
    REQUIRE((detection.layout != NULL) == (detection.score > SCORE_NONE));
    /* A stream is judged by its head, and must be judged as the whole file would be. */
    struct detection by_head =
        detect_layout((struct probe_input){bytes_slice(input, span_at(0, PROBE_BYTES)), size});
    REQUIRE(by_head.layout == detection.layout);
    if (detection.layout != NULL) {
        exercise_layout(detection.layout->name, input);
    }
    char name[32] = "";
    memcpy(name, data, min_u64(size, sizeof name - 1));
    const struct layout *claimed = layout_claimed_by_name(name);
    REQUIRE(claimed == NULL || strchr(name, '.') != NULL);
    return 0;
}

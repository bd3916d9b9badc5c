/* Tests the set-up and not modscope: a campaign on this must find its crash and its hang. */
#include "fuzz/harness.h"

#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t first = size > 0 ? data[0] : 0;
    REQUIRE(first != 'C');
    if (first == 'H') {
        pause();
    }
    return 0;
}

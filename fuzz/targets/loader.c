/* One loader, on any bytes. The build makes a harness of it for each layout. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_layout(FUZZED_LAYOUT, (struct bytes){data, size});
    return 0;
}

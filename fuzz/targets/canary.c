/* Tests the set-up and not modscope: a campaign on this must find its crash and its hang. */
#include "fuzz/harness.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

/* Keeps the fork server busy, so that its child is done with an input before it has spoken. */
static void dawdle(void)
{
    for (clock_t start = clock(); clock() - start < CLOCKS_PER_SEC / 100;) {
    }
}

__attribute__((constructor)) static void slow_down_fork_server(void)
{
    pthread_atfork(NULL, dawdle, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t first = size > 0 ? data[0] : 0;
    REQUIRE(first != 'C');
    if (first == 'H') {
        pause();
    }
    return 0;
}

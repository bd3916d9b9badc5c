/* libancient is C++ and throws; this is all of it that C sees. */
#ifndef MODSCOPE_FORMATS_CONTAINERS_ANCIENT_SHIM_H
#define MODSCOPE_FORMATS_CONTAINERS_ANCIENT_SHIM_H

#ifdef __cplusplus
#include <cstddef>
#include <cstdint>
extern "C" {
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

enum ancient_result {
    ANCIENT_DONE,
    ANCIENT_UNKNOWN,
    ANCIENT_DAMAGED,
    ANCIENT_NO_MEMORY
};

bool ancient_detect(const uint8_t *data, size_t size);
size_t ancient_largest_input(void);

/* Calls `receive` once with the unpacked bytes, of which libancient allows at most 16 MiB. */
enum ancient_result ancient_unpack(const uint8_t *data, size_t size,
                                   void (*receive)(void *context, const uint8_t *data, size_t size),
                                   void *context);

#ifdef __cplusplus
}
#endif

#endif

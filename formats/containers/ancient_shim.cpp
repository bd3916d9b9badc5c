#include "formats/containers/ancient_shim.h"

#include <ancient/ancient.hpp>

#include <new>

bool ancient_detect(const uint8_t *data, size_t size)
{
    return ancient::Decompressor::detect(data, size);
}

size_t ancient_largest_input()
{
    return ancient::Decompressor::getMaxPackedSize();
}

ancient_result ancient_unpack(const uint8_t *data, size_t size,
                              void (*receive)(void *context, const uint8_t *data, size_t size),
                              void *context)
{
    std::vector<uint8_t> unpacked;
    try {
        ancient::Decompressor decompressor(data, size, true, true);
        unpacked = decompressor.decompress(true);
        // A packed disk need not start at its first track.
        unpacked.insert(unpacked.begin(), decompressor.getImageOffset().value_or(0), 0);
    } catch (const ancient::InvalidFormatError &) {
        return ANCIENT_UNKNOWN;
    } catch (const std::bad_alloc &) {
        return ANCIENT_NO_MEMORY;
    } catch (const std::exception &) {
        return ANCIENT_DAMAGED;
    }
    receive(context, unpacked.data(), unpacked.size());
    return ANCIENT_DONE;
}

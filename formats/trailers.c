#include "formats/trailers.h"

const char *known_trailer_name(struct bytes trailer)
{
    static const uint8_t tetramed[] = {0x00, 0x11, 0x55, 0x33, 0x22, 0x11};
    static const uint8_t taketracker[] = {'T' ^ 0xDF, 'a' ^ 0xDF, 'k' ^ 0xDF, 'e' ^ 0xDF};
    static const uint8_t taketracker_upper[] = {'T' ^ 0xDF, 'A' ^ 0xDF, 'K' ^ 0xDF, 'E' ^ 0xDF};
    if (bytes_match(trailer, 0, tetramed, sizeof tetramed)) {
        return "Tetramed's mark";
    }
    if (bytes_match(trailer, 0, taketracker, sizeof taketracker) ||
        bytes_match(trailer, 0, taketracker_upper, sizeof taketracker_upper)) {
        return "TakeTracker's credit";
    }
    return bytes_match_string(trailer, 0, "FLEX") ? "FlexTrax's effect settings" : NULL;
}

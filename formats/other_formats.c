#include "formats/other_formats.h"

#include "core/text.h"
#include "formats/mod.h"

#include <strings.h>

struct signature {
    uint16_t offset;
    const char *text;
    const char *name;
};

static const struct signature signatures[] = {
    {0, "Extended Module:", "a FastTracker 2 XM module"},
    {0, "IMPM", "an Impulse Tracker IT module"},
    {44, "SCRM", "a Scream Tracker 3 S3M module"},
    {20, "!Scream!", "a Scream Tracker 2 STM module"},
    {20, "BMOD2STM", "a Scream Tracker 2 STM module"},
    {0, "MMD0", "a MED module"},
    {0, "MMD1", "an OctaMED module"},
    {0, "MMD2", "an OctaMED module"},
    {0, "MMD3", "an OctaMED module"},
    {0, "OKTASONG", "an Oktalyzer module"},
    {0, "DBM0", "a DigiBooster Pro module"},
    {0, "DIGI Booster module", "a DigiBooster module"},
    {0, "FAR\xFE", "a Farandole Composer module"},
    {0, "MAS_UTrack_V00", "an UltraTracker module"},
    {44, "PTMF", "a PolyTracker module"},
    {60, "IM10", "an Imago Orpheus module"},
    {0, "DMDL", "a Digitrakker MDL module"},
    {0, "DDMF", "an X-Tracker DMF module"},
    {0, "GDM\xFE", "a General DigiMusic module"},
    {0, "MT20", "a MadTracker 2 module"},
    {0, "D.T.", "a Digital Tracker DTM module"},
    {0, "MThd", "a MIDI file"},
    {8, "MODLVERS", "a ProTracker 3 module in an IFF wrapper"},
    {1464, "MTN", "a Soundtracker 2.6 module"},
    {1464, "IT10", "an Ice Tracker module"},
    {1080, ".M.K", "a MOD whose first 2108 bytes are swapped in pairs"},
    {1080, "SNT.", "a module packed by ProRunner 1"},
    {0, "SNT!", "a module packed by ProRunner 2"},
};

const char *other_format_name(struct bytes head)
{
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (bytes_match_string(head, signatures[i].offset, signatures[i].text)) {
            return signatures[i].name;
        }
    }
    return mod_lookalike_name(head);
}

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

const char *format_claimed_by_name(const char *path)
{
    static const struct {
        const char *extension, *prefix, *format;
    } claims[] = {
        {".mod", "mod.", "MOD"}, {".stk", "stk.", "MOD"}, {".nst", "nst.", "MOD"},
        {".wow", NULL, "MOD"},   {".m15", NULL, "MOD"},   {".669", NULL, "669"},
        {".mtm", NULL, "MTM"},   {".mgt", NULL, "MGT"},   {".mgs", NULL, "MGS"},
    };
    /* Startrekker's side files are named after their module. */
    bool is_side_file = text_ends_with(path, ".nt") || text_ends_with(path, ".as");
    const char *name = text_base_name(path);
    for (size_t i = 0; !is_side_file && i < COUNT_OF(claims); i++) {
        const char *prefix = claims[i].prefix;
        if (text_ends_with(name, claims[i].extension) ||
            (prefix != NULL && strncasecmp(name, prefix, strlen(prefix)) == 0)) {
            return claims[i].format;
        }
    }
    return NULL;
}

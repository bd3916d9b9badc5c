#include "formats/other_formats.h"

#include "formats/layouts.h"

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
    const char *name = NULL;
    for (size_t i = 0; name == NULL && layout_at(i) != NULL; i++) {
        name = layout_at(i)->name_lookalike != NULL ? layout_at(i)->name_lookalike(head) : NULL;
    }
    return name;
}

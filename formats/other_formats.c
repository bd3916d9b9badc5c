#include "formats/other_formats.h"

#include "formats/layouts.h"

enum {
    SOUNDFX_SIZES = 60,
    SOUNDFX_SAMPLE_LIMIT = 1 << 18
};

struct signature { /* NOLINT(clang-analyzer-optin.performance.Padding) */
    uint16_t offset;
    const char *text;
    const char *name;
    bool is_decisive; /* no module of ours has these bytes there, however well its size fits */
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
    {1080, "SNT.", "a module packed by ProRunner 1", true},
    {0, "SNT!", "a module packed by ProRunner 2"},
    {1080, "HRT!", "a module packed by Hornet Packer", true},
    {1080, "!PM!", "a module packed by Power Music", true},
    {1080, "UNIC", "a module packed by UNIC Tracker", true},
    {1080, "PWR.", "a module packed by Polka Packer", true},
    {1080, "PSUX", "a module packed by Polka Packer", true},
    {1080, "JS92", "a packed MOD under the tag JS92, whose cells hold note numbers", true},
    {952, "KRIS", "a module packed by ChipTracker", true},
    {256, "SKYT", "a module packed by SKYT Packer"},
    {0, "P22A", "a module packed by The Player 2.2"},
    {0, "P30A", "a module packed by The Player 3.0"},
    {0, "P40A", "a module packed by The Player 4.0"},
    {0, "P40B", "a module packed by The Player 4.0"},
    {0, "P41A", "a module packed by The Player 4.1"},
    {0, "P50A", "a module packed by The Player 5.0"},
    {0, "P60A", "a module packed by The Player 6.0"},
    {0, "P61A", "a module packed by The Player 6.1"},
    {0, "CPLX_TP3", "a module packed by Tracker Packer 3"},
    {0, "MEXX_TP2", "a module packed by Tracker Packer 2"},
    {0, "MEXX", "a module packed by Tracker Packer 1"},
    {0, "PM40", "a module packed by Promizer 4"},
    {0, "FC-M", "a module packed by FC-M Packer"},
    {0, "M1.0", "a module packed by Fuzzac Packer"},
    {0, "TRK1", "a module packed by Module Protector"},
    {2, "\xAC\x1D", "a module packed by AC1D Packer"},
    {146, "GnPl", "a module packed by GnuPlayer"},
    {192, "SONG", "a Fuchs Tracker module", true},
    {0, "AMF\x0A", "a DSMI AMF module"},
    {0, "AMF\x0B", "a DSMI AMF module"},
    {0, "AMF\x0C", "a DSMI AMF module"},
    {0, "AMF\x0D", "a DSMI AMF module"},
    {0, "AMF\x0E", "a DSMI AMF module"},
    {0, "ASYLUM Music Format", "an Asylum AMF module"},
    {0, "BeEp", "a JamCracker module"},
    {0, "FC14", "a Future Composer module"},
    {8, "EMODEMIC", "a Quadra Composer module"},
};

/* These start with a zero byte, which no title does; SoundFX with the sizes of its samples. */
static const struct signature after_zero[] = {
    {1, "\x05\x16\x07", "an AppleDouble file, with a Mac's notes on another file"},
    {SOUNDFX_SIZES, "SONG", "a SoundFX module"},
    {124, "SO31", "a SoundFX 2 module"},
};

static const struct signature *find_signature(struct bytes head, const struct signature *table,
                                              size_t count)
{
    for (const struct signature *signature = table; signature < table + count; signature++) {
        if (signature->offset < head.size &&
            head.data[signature->offset] == (uint8_t)signature->text[0] &&
            bytes_match_string(head, signature->offset, signature->text)) {
            return signature;
        }
    }
    return NULL;
}

bool is_surely_other_format(struct bytes head)
{
    const struct signature *signature = find_signature(head, signatures, COUNT_OF(signatures));
    return signature != NULL && signature->is_decisive;
}

bool is_rest_of_soundfx(struct bytes bytes, size_t offset)
{
    if (offset < SOUNDFX_SIZES || !bytes_match_string(bytes, offset, "SONG")) {
        return false;
    }
    uint32_t bits = 0;
    for (size_t at = offset - SOUNDFX_SIZES; at < offset; at += 4) {
        bits |= load_be32(bytes.data + at);
    }
    return bits > 0 && bits < SOUNDFX_SAMPLE_LIMIT;
}

bool is_apple_double(struct bytes head)
{
    return bytes_match(head, 0, "\0\x05\x16\x07", 4);
}

const char *other_format_name(struct bytes head)
{
    const struct signature *signature = find_signature(head, signatures, COUNT_OF(signatures));
    if (signature == NULL && bytes_match(head, 0, "", 1)) {
        signature = find_signature(head, after_zero, COUNT_OF(after_zero));
    }
    const char *name = signature != NULL ? signature->name : NULL;
    for (size_t i = 0; name == NULL && layout_at(i) != NULL; i++) {
        name = layout_at(i)->name_lookalike != NULL ? layout_at(i)->name_lookalike(head) : NULL;
    }
    return name;
}

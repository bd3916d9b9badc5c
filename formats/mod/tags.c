#include "formats/mod/tags.h"

#define FEW_KNOW "several players do not know it"

/* clang-format off */
static const struct mod_tag tags[] = {
    {"M.K.", 4, 64, &protracker_dialect, TRAIT_OPEN, NULL, NULL},
    {"M!K!", 4, 100, &protracker_dialect, TRAIT_OPEN, NULL, NULL},
    {"M&K!", 4, 128, &his_masters_noise_dialect, TRAIT_HIS_MASTERS, "His Master's Noise", NULL},
    {"FEST", 4, 128, &his_masters_noise_dialect, TRAIT_HIS_MASTERS, "His Master's Noise", NULL},
    {"M&K&", 4, 128, &protracker_dialect, TRAIT_OPEN, NULL, "no modern player knows it"},
    {"N.T.", 4, 128, &noisetracker_dialect, 0, "NoiseTracker", NULL},
    {"PATT", 4, 128, &protracker_dialect, 0, "ProTracker 3.6", "libxmp does not know it"},
    {"NSMS", 4, 128, &protracker_dialect, TRAIT_OPEN, NULL, FEW_KNOW},
    {"LARD", 4, 128, &protracker_dialect, TRAIT_OPEN, NULL, FEW_KNOW},
    {"FLT4", 4, 128, &startrekker_dialect, 0, "Startrekker", NULL},
    {"EXO4", 4, 128, &startrekker_dialect, 0, "Startrekker or Audio Sculpture", NULL},
    {"FLT6", 6, 128, &startrekker_dialect, 0, NULL, "no tracker is known to write it, and most players refuse it"},
    {"FLT8", 8, 128, &startrekker_dialect, TRAIT_PAIRED, "Startrekker", NULL},
    {"EXO8", 8, 128, &startrekker_dialect, TRAIT_PAIRED, "Startrekker or Audio Sculpture", NULL},
    {"FLTM", 8, 128, &startrekker_dialect, TRAIT_PAIRED | TRAIT_MIDI, "Startrekker", "OpenMPT does not know it"},
    {"CD61", 6, 128, &octalyser_dialect, 0, "Octalyser", NULL},
    {"CD81", 8, 128, &octalyser_dialect, 0, "Octalyser", NULL},
    {"OKTA", 8, 128, &fasttracker_dialect, 0, "Oktalyzer", "libxmp refuses it"},
    {"OCTA", 8, 128, &fasttracker_dialect, 0, "Oktalyzer", "libxmp refuses it"},
    {"FA04", 4, 128, &digital_tracker_dialect, TRAIT_EXTRA_HEADER, "Digital Tracker", NULL},
    {"FA06", 6, 128, &digital_tracker_dialect, TRAIT_EXTRA_HEADER, "Digital Tracker", NULL},
    {"FA08", 8, 128, &digital_tracker_dialect, TRAIT_EXTRA_HEADER, "Digital Tracker", NULL},
    {"WARD", 8, 128, &fasttracker_dialect, 0, NULL, FEW_KNOW},
    {"M\0\0\0", 4, 128, &fasttracker_dialect, TRAIT_DELTA | TRAIT_WEAK, NULL, FEW_KNOW},
    {"8\0\0\0", 8, 128, &fasttracker_dialect, TRAIT_DELTA | TRAIT_WEAK, NULL, FEW_KNOW},
    {"TDZ#", 0, 128, &fasttracker_dialect, 0, "TakeTracker", NULL},
    {"#CHN", 0, 128, &fasttracker_dialect, 0, NULL, NULL},
    {"##CH", 0, 128, &fasttracker_dialect, 0, NULL, NULL},
    {"##CN", 0, 128, &fasttracker_dialect, 0, NULL, "libxmp does not know it"},
};

const struct mod_tag mod_tag_wow = {"WOW", 8, 128, &fasttracker_dialect, 0, "Mod's Grave",
    "it is tagged M.K., and only its size shows that it has eight channels"};
const struct mod_tag mod_tag_damaged = {"none", 4, 128, &protracker_dialect, TRAIT_OPEN, NULL, NULL};
const struct mod_tag mod_tag_damaged_paired = {"none", 8, 128, &startrekker_dialect, TRAIT_PAIRED, NULL, NULL};
const struct mod_tag mod_tag_absent = {"ST15", 4, 64, &soundtracker_dialects[SOUNDTRACKER_ULTIMATE], 0, NULL, NULL};
/* clang-format on */

/* The channel count, or 0 if the text is not this tag. */
static uint32_t match_tag(const struct mod_tag *tag, const uint8_t *text)
{
    uint32_t channels = tag->channels;
    for (size_t i = 0; i < MOD_TAG_SIZE; i++) {
        if (tag->text[i] == '#' && text[i] >= '0' && text[i] <= '9') {
            channels = channels * 10 + (text[i] - '0');
        } else if (tag->text[i] == '#' || (uint8_t)tag->text[i] != text[i]) {
            return 0;
        }
    }
    return channels;
}

const struct mod_tag *mod_tag_find(const uint8_t *text, uint32_t *channels)
{
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        *channels = match_tag(&tags[i], text);
        if (*channels != 0) {
            return &tags[i];
        }
    }
    return NULL;
}

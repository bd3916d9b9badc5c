#include "replay/engines/tuning.h"

enum {
    EIGHTHS_PER_OCTAVE = 96,
    RATIO_BITS = 47,
    MIDDLE_NOTE = 48,
    QUARTER = PERIOD_ONE / 4
};

/* clang-format off */
/* No formula gives these. Rows are finetunes 0 to 7, then -8 to -1. */
const uint16_t protracker_table[PROTRACKER_TABLE_SIZE] = {
    856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453, 428, 404, 381, 360, 339, 320,
    302, 285, 269, 254, 240, 226, 214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 113, 0,
    850, 802, 757, 715, 674, 637, 601, 567, 535, 505, 477, 450, 425, 401, 379, 357, 337, 318,
    300, 284, 268, 253, 239, 225, 213, 201, 189, 179, 169, 159, 150, 142, 134, 126, 119, 113, 0,
    844, 796, 752, 709, 670, 632, 597, 563, 532, 502, 474, 447, 422, 398, 376, 355, 335, 316,
    298, 282, 266, 251, 237, 224, 211, 199, 188, 177, 167, 158, 149, 141, 133, 125, 118, 112, 0,
    838, 791, 746, 704, 665, 628, 592, 559, 528, 498, 470, 444, 419, 395, 373, 352, 332, 314,
    296, 280, 264, 249, 235, 222, 209, 198, 187, 176, 166, 157, 148, 140, 132, 125, 118, 111, 0,
    832, 785, 741, 699, 660, 623, 588, 555, 524, 495, 467, 441, 416, 392, 370, 350, 330, 312,
    294, 278, 262, 247, 233, 220, 208, 196, 185, 175, 165, 156, 147, 139, 131, 124, 117, 110, 0,
    826, 779, 736, 694, 655, 619, 584, 551, 520, 491, 463, 437, 413, 390, 368, 347, 328, 309,
    292, 276, 260, 245, 232, 219, 206, 195, 184, 174, 164, 155, 146, 138, 130, 123, 116, 109, 0,
    820, 774, 730, 689, 651, 614, 580, 547, 516, 487, 460, 434, 410, 387, 365, 345, 325, 307,
    290, 274, 258, 244, 230, 217, 205, 193, 183, 172, 163, 154, 145, 137, 129, 122, 115, 109, 0,
    814, 768, 725, 684, 646, 610, 575, 543, 513, 484, 457, 431, 407, 384, 363, 342, 323, 305,
    288, 272, 256, 242, 228, 216, 204, 192, 181, 171, 161, 152, 144, 136, 128, 121, 114, 108, 0,
    907, 856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453, 428, 404, 381, 360, 339,
    320, 302, 285, 269, 254, 240, 226, 214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 0,
    900, 850, 802, 757, 715, 675, 636, 601, 567, 535, 505, 477, 450, 425, 401, 379, 357, 337,
    318, 300, 284, 268, 253, 238, 225, 212, 200, 189, 179, 169, 159, 150, 142, 134, 126, 119, 0,
    894, 844, 796, 752, 709, 670, 632, 597, 563, 532, 502, 474, 447, 422, 398, 376, 355, 335,
    316, 298, 282, 266, 251, 237, 223, 211, 199, 188, 177, 167, 158, 149, 141, 133, 125, 118, 0,
    887, 838, 791, 746, 704, 665, 628, 592, 559, 528, 498, 470, 444, 419, 395, 373, 352, 332,
    314, 296, 280, 264, 249, 235, 222, 209, 198, 187, 176, 166, 157, 148, 140, 132, 125, 118, 0,
    881, 832, 785, 741, 699, 660, 623, 588, 555, 524, 494, 467, 441, 416, 392, 370, 350, 330,
    312, 294, 278, 262, 247, 233, 220, 208, 196, 185, 175, 165, 156, 147, 139, 131, 123, 117, 0,
    875, 826, 779, 736, 694, 655, 619, 584, 551, 520, 491, 463, 437, 413, 390, 368, 347, 328,
    309, 292, 276, 260, 245, 232, 219, 206, 195, 184, 174, 164, 155, 146, 138, 130, 123, 116, 0,
    868, 820, 774, 730, 689, 651, 614, 580, 547, 516, 487, 460, 434, 410, 387, 365, 345, 325,
    307, 290, 274, 258, 244, 230, 217, 205, 193, 183, 172, 163, 154, 145, 137, 129, 122, 115, 0,
    862, 814, 768, 725, 684, 646, 610, 575, 543, 513, 484, 457, 431, 407, 384, 363, 342, 323,
    305, 288, 272, 256, 242, 228, 216, 203, 192, 181, 171, 161, 152, 144, 136, 128, 121, 114, 0,
    /* What follows the table in ProTracker's memory; a high arpeggio plays it. */
    774, 1800, 2314, 3087, 4113, 4627, 5400, 6426, 6940, 7713, 8739, 9253, 24625, 12851, 13365,
};

/* 2^(47 - k / 96), so that no platform's pow() decides a trace. */
static const uint64_t ratios[EIGHTHS_PER_OCTAVE] = {
    0x800000000000, 0x7F1442026557, 0x7E2A363183E3, 0x7D41D96DB915, 0x7C5B289D2317, 0x7B7620AB9630,
    0x7A92BE8A9243, 0x79B0FF31385B, 0x78D0DF9C404D, 0x77F25CCDEE6D, 0x771573CE0958, 0x763A21A9CFCB,
    0x75606373EE92, 0x748836447689, 0x73B19738D2AE, 0x72DC8373BE42, 0x7208F81D3B05, 0x7136F262877B,
    0x70666F76154A, 0x6F976C8F7FA3, 0x6EC9E6EB81C1, 0x6DFDDBCBED79, 0x6D334877A1DD, 0x6C6A2A3A81EA,
    0x6BA27E656B4F, 0x6ADC424E2D3E, 0x6A17734F7F57, 0x69540EC8F895, 0x6892121F065F, 0x67D17ABAE396,
    0x6712460A8FC2, 0x66547180C64A, 0x6597FA94F5B9, 0x64DCDEC33718, 0x64231B8C4555, 0x636AAE7574BE,
    0x62B39508AA83, 0x61FDCCD45455, 0x6149536B6003, 0x609626653338, 0x5FE4435DA33F, 0x5F33A7F4ECD2,
    0x5E8451CFAC06, 0x5DD63E96D436, 0x5D296BF7A808, 0x5C7DD7A3B17E, 0x5BD37F50BA10, 0x5B2A60B8C2E0,
    0x5A827999FCEF, 0x59DBC7B6C16B, 0x593648D58A04, 0x5891FAC0E956, 0x57EEDB47835B, 0x574CE83C05EB,
    0x56AC1F752151, 0x560C7ECD80E3, 0x556E0423C3B1, 0x54D0AD5A753E, 0x543478580642, 0x53996306C580,
    0x52FF6B54D8A9, 0x52668F343545, 0x51CECC9A99B0, 0x513821818625, 0x50A28BE635CA, 0x500E09C997DB,
    0x4F7A993048D1, 0x4EE838228B9E, 0x4E56E4AC42F8, 0x4DC69CDCEAA7, 0x4D375EC790E6, 0x4CA92882CFD2,
    0x4C1BF828C6DC, 0x4B8FCBD71454, 0x4B04A1AECEF4, 0x4A7A77D47F7C, 0x49F14C701A5B, 0x49691DACF964,
    0x48E1E9B9D589, 0x485BAEC8C0A6, 0x47D66B0F1F5B, 0x47521CC5A2E7, 0x46CEC2284318, 0x464C59763843,
    0x45CAE0F1F546, 0x454A56E12193, 0x44CAB98C934F, 0x444C0740496D, 0x43CE3E4B65E6, 0x43515D0027E8,
    0x42D561B3E624, 0x425A4ABF0914, 0x41E0167D0557, 0x4166C34C5616, 0x40EE4F8E776D, 0x4076B9A7E0E8,
};
/* clang-format on */

int protracker_look_up(const uint16_t *row, int32_t period)
{
    if (period < 0) {
        return -1;
    }
    /* The row falls, so the count of entries above the period is the index. This vectorises. */
    uint16_t above = 0;
    for (int i = 0; i < PROTRACKER_ROW_SIZE - 1; i++) {
        above = (uint16_t)(above + ((int16_t)row[i] > (int16_t)period));
    }
    return above;
}

struct ratio {
    uint64_t mantissa;
    unsigned shift;
};

static struct ratio ratio_of(int eighths)
{
    enum {
        OCTAVE_BIAS = 16
    };
    unsigned biased = (unsigned)(eighths + OCTAVE_BIAS * EIGHTHS_PER_OCTAVE);
    return (struct ratio){ratios[biased % EIGHTHS_PER_OCTAVE],
                          RATIO_BITS + biased / EIGHTHS_PER_OCTAVE - OCTAVE_BIAS};
}

uint32_t raise_by_eighths(uint32_t value, int eighths)
{
    enum {
        DROPPED_BITS = 8
    };
    struct ratio ratio = ratio_of(eighths);
    unsigned shift = ratio.shift - DROPPED_BITS;
    return (uint32_t)((value * (ratio.mantissa >> DROPPED_BITS) + BIT(shift - 1)) >> shift);
}

uint32_t wide_table_period(unsigned note, int finetune)
{
    /* ProTracker's lowest octave is octave 3 here, and the others are its doubles and halves. */
    uint32_t quarters = protracker_periods(finetune)[note % 12] * 4U << 3;
    return (uint32_t)divide_half_up(quarters, BIT(note / 12)) * QUARTER;
}

/* It is ProTracker's lowest octave at the negative finetunes, halved with a half going down. */
int32_t fasttracker_quarters(unsigned entry)
{
    unsigned octave = entry / EIGHTHS_PER_OCTAVE;
    int32_t lowest =
        32 *
        protracker_periods((int)(entry % EIGHTHS_PER_SEMITONE) -
                           EIGHTHS_PER_SEMITONE)[entry % EIGHTHS_PER_OCTAVE / EIGHTHS_PER_SEMITONE];
    return (2 * lowest + (1 << octave) - 1) >> (octave + 1);
}

static int eighths_from_middle(unsigned note, int finetune)
{
    return ((int)note - MIDDLE_NOTE) * EIGHTHS_PER_SEMITONE + finetune;
}

uint32_t equal_tempered_period(unsigned note, int finetune)
{
    return raise_by_eighths(MIDDLE_PERIOD / QUARTER, eighths_from_middle(note, finetune)) * QUARTER;
}

uint32_t megatracker_period(unsigned index)
{
    enum {
        EXACT_BITS = 10 /* the middle period's factors of two, kept out of the product */
    };
    struct ratio ratio =
        ratio_of(eighths_from_middle(index % MGT_NOTES, signed_nibble(index / MGT_NOTES)));
    return (uint32_t)(((MIDDLE_PERIOD >> EXACT_BITS) * ratio.mantissa - 1) >>
                      (ratio.shift - EXACT_BITS));
}

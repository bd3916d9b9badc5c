/* At least one fault for each rule. Where things lie in the clean modules:
 *
 *            sample records  orders  patterns or tracks       sample data  size
 *   MOD      20, 50, 80      952     1084, 2108               3132         4052
 *   ST15     20, 50, 80      472     600, 1624                2648         3568
 *   FLT8     20, 50, 80      952     four blocks from 1084    5180         6100
 *   669      497, 522, 547   113     572, 2108                3644         4564
 *   MTM      66, 103, 140    177     6 from 305, table 1457   1625         2801
 *   MGT      178, 258, 338   166     418, 428; pointers 438   584          2360
 *
 * MGT's musics are at 58 and 112, and its seven tracks from 466. */
#include "corpus/builder/catalogue.h"

#define PT "protracker.mod"
#define ST "soundtracker.mod"
#define FLT8 "startrekker8.mod"
#define C669 "composer.669"
#define MTM "multitracker.mtm"
#define MGT "megatracker.mgt"

/* clang-format off */
static const struct fault faults[] = {
    {"limit-exceeded", PT, 0, 0, .gzip_layers = 5, .extension = "gz"},
    {"container-damaged", PT, 0, 0, .gzip_layers = 1, .resize = -100, .extension = "gz"},
    {"container-unsupported", "instrument.mgs", 0, 0, {{0, "49434521"}}, .extension = "ice"},
    {"other-format", "instrument.mgs", 0, 144, {{0, "494D504D"}}, .extension = "it"},
    {"misleading-name", "instrument.mgs", 0, 144, .extension = "mod"},
    {"signature-mismatch", MTM, 0, 3, {{2, "58"}}, .as = "mtm"},
    {"truncated", PT, 3952, 0, .resize = -100},
    {"truncated", ST, 3000, 0, .resize = -568},
    {"truncated", C669, 1000, 0, .resize = -3564},
    {"truncated", MTM, 400, 0, .resize = -2401},
    {"truncated", MGT, 480, 0, .resize = -1880},
    {"truncated", "instrument.mgs", 100, 0, .resize = -44},
    {"trailing-data", PT, 4052, 7, .resize = 7},
    {"trailing-data", MGT, 2360, 2, .resize = 2},
    {"tag-damaged", PT, 1080, 4, {{1080, "00000000"}}},
    {"tag-damaged", FLT8, 1080, 4, {{1080, "46FF5438"}}},
    {"tag-unusual", PT, 1080, 4, {{1080, "4D264B26"}}},
    {"version-unknown", MTM, 3, 1, {{3, "11"}}},
    {"version-unknown", MGT, 3, 1, {{3, "20"}}},
    {"reserved-field-set", MTM, 31, 1, {{31, "01"}}},
    {"reserved-field-set", MGT, 22, 4, {{25, "01"}}},
    {"reserved-field-set", "digital.mod", 1084, 4, {{1085, "20"}}},
    {"channel-count-out-of-range", MTM, 33, 1, {{33, "21"}}},
    {"channel-count-out-of-range", MGT, 8, 2, {{8, "0000"}}},
    {"sample-count-out-of-range", C669, 110, 1, {{110, "41"}}, .also = "truncated"},
    {"pattern-count-out-of-range", C669, 111, 1, {{111, "00"}}, .also = "trailing-data"},
    {"too-many-patterns", PT, 1080, 4, {{955, "40"}}, .resize = 63 * 1024,
     .also = "unplayed-pattern-damaged"},
    {"initial-value-out-of-range", ST, 471, 1, {{471, "F0"}}},
    {"initial-value-out-of-range", C669, 242, 1, {{242, "00"}}},
    {"initial-value-out-of-range", MTM, 35, 1, {{35, "10"}}},
    {"initial-value-out-of-range", MGT, 98, 1, {{98, "0F"}}},
    {"tempo-byte-disputed", ST, 471, 1, {{471, "B4"}}},
    {"text-control-characters", PT, 0, 20, {{2, "1B"}}},
    {"loop-out-of-bounds", PT, 76, 4, {{78, "0081"}}},
    {"loop-out-of-bounds", ST, 76, 4, {{76, "0081"}}},
    {"loop-out-of-bounds", C669, 539, 8, {{539, "01010000"}}},
    {"loop-out-of-bounds", MTM, 92, 8, {{96, "41000000"}}},
    {"loop-out-of-bounds", MGT, 218, 8, {{222, "00000041"}}},
    {"loop-length-zero", PT, 106, 4, {{108, "0000"}}},
    {"loop-length-zero", MGT, 218, 8, {{222, "00000000"}}},
    {"loop-mark-unusual", C669, 568, 4, {{568, "FFFFF000"}}},
    {"inactive-loop-set", PT, 106, 4, {{106, "0010"}}},
    {"volume-out-of-range", PT, 75, 1, {{75, "41"}}},
    {"volume-out-of-range", ST, 45, 1, {{45, "FF"}}},
    {"volume-out-of-range", MTM, 101, 1, {{101, "41"}}},
    {"volume-out-of-range", MGT, 238, 2, {{238, "0401"}}},
    {"finetune-out-of-range", PT, 44, 1, {{44, "10"}}},
    {"finetune-disputed", "startrekker.mod", 44, 1, {{44, "03"}}},
    {"finetune-disputed", MTM, 100, 1, {{100, "0F"}}},
    {"sample-too-long", PT, 102, 2, {{102, "8000"}}, .resize = 65536 - 600},
    {"sample-length-odd", MTM, 125, 12, {{129, "01010000"}}},
    {"sample-one-word", PT, 42, 2, {{42, "0001"}, {72, "009F"}}},
    {"sample-start-not-silent", PT, 3452, 2, {{3452, "7F80"}}},
    {"sample-adpcm", "adpcm.mod", 3196, 149},
    {"sound-not-replayed", "startrekker.mod", 132, 2, {{1112, "01AC4000"}, {1144, "01AC5000"}}},
    {"song-length-out-of-range", PT, 950, 1, {{950, "00"}}},
    {"song-length-out-of-range", ST, 470, 1, {{470, "81"}}},
    {"song-length-out-of-range", C669, 113, 1, {{113, "FF"}}},
    {"song-length-out-of-range", MTM, 27, 1, {{27, "80"}}},
    {"song-length-out-of-range", MGT, 94, 2, {{94, "0000"}}},
    {"order-out-of-range", PT, 954, 1, {{954, "80"}}},
    {"order-out-of-range", C669, 115, 1, {{115, "02"}}},
    {"order-out-of-range", MTM, 179, 1, {{179, "02"}}},
    {"order-out-of-range", MGT, 170, 2, {{170, "0002"}}},
    {"order-unusual", C669, 115, 1, {{115, "FE"}}},
    {"order-unusual", MGT, 170, 2, {{170, "FFFF"}}},
    {"order-tail-junk", PT, 960, 1, {{960, "3F"}}},
    {"hidden-patterns", PT, 953, 1, {{950, "01"}}},
    {"restart-out-of-range", PT, 951, 1, {{951, "04"}}},
    {"restart-out-of-range", C669, 112, 1, {{112, "04"}}},
    {"flt8-odd-order", FLT8, 954, 1, {{954, "01"}}},
    {"flt8-unpaired-pattern", FLT8, 3132, 1024, .resize = -1024},
    {"track-number-out-of-range", MTM, 1459, 2, {{1459, "0700"}}},
    {"track-number-out-of-range", MGT, 422, 2, {{422, "0008"}}},
    {"break-out-of-range", C669, 370, 1, {{370, "40"}}},
    {"sample-number-out-of-range", PT, 1112, 4, {{1112, "20000000"}}},
    {"sample-number-out-of-range", ST, 628, 4, {{628, "10000000"}}},
    {"sample-not-stored", MTM, 308, 3, {{308, "604000"}}},
    {"unplayed-pattern-damaged", PT, 2136, 4, {{950, "01"}, {2136, "20000000"}}, .also = "hidden-patterns"},
    {"unplayed-pattern-damaged", PT, 2092, 8, {{2072, "00000D00"}, {2092, "F1234F21E0010888"}}},
    {"note-out-of-range", PT, 1112, 4, {{1112, "06B01000"}}},
    {"note-out-of-range", MGT, 468, 3, {{469, "6C"}}},
    {"period-not-a-note", PT, 1112, 4, {{1112, "01A31000"}}},
    {"effect-undefined", PT, 1112, 4, {{1112, "00000880"}}},
    {"effect-undefined", C669, 596, 3, {{598, "61"}}},
    {"effect-parameter-out-of-range", PT, 1112, 4, {{1112, "00000C41"}}},
    {"effect-disputed", PT, 1112, 4, {{1112, "00000E43"}}},
    {"jump-target-out-of-range", PT, 2136, 4, {{950, "02"}, {2136, "00000B02"}}},
    {"break-target-out-of-range", PT, 1112, 4, {{1112, "00000D64"}}},
    {"offset-past-end", PT, 1112, 4, {{1112, "01AC3903"}}},
    {"mtm-track-rows", MTM, 32, 1, {{32, "00"}}},
    {"mtm-comment-size", MTM, 28, 2, {{28, "2900"}}, .resize = 1},
    {"mgt-address-out-of-range", MGT, 38, 4, {{38, "00010000"}}},
    {"mgt-address-out-of-range", MGT, 90, 4, {{90, "00010000"}}},
    {"mgt-address-out-of-range", MGT, 442, 4, {{442, "00010000"}}},
    {"mgt-address-out-of-range", MGT, 290, 4, {{290, "00010000"}}},
    {"mgt-track-overrun", MGT, 492, 1, {{466, "001F"}}},
    {"mgt-total-mismatch", MGT, 50, 4, {{50, "000006F2"}}},
    {"mgt-total-mismatch", MGT, 54, 4, {{54, "00000010"}}},
    {"mgt-section-overlap", MGT, 38, 4, {{38, "000000C0"}}},
    {"mgt-shared-data", MGT, 290, 4, {{290, "00000248"}}},
    {"mgt-section-order", MGT, 46, 4, {{46, "00000250"}}},
    {"mgt-sequence-outside-table", MGT, 148, 2, {{12, "0005"}}},
    {"mgt-no-rows", MGT, 428, 2, {{428, "0000"}}},
    {"mgt-track-short", MGT, 420, 2, {{420, "0005"}}},
    {"mgt-no-samples", MGT, 18, 2, {{18, "0000"}, {50, "00000000"}}, .resize = -1776},
    {"mgt-end-length", MGT, 230, 4, {{230, "00000002"}}},
    {"mgt-base-rate", MGT, 234, 4, {{234, "00000000"}}},
    {"mgt-routine-differs", MGT, 242, 1, {{242, "02"}}},
    {"order-unreachable", PT, 954, 2, {{2136, "00000B00"}}},
    {"pattern-loop-endless", PT, 1144, 4, {{1112, "00000E61"}, {1144, "00000E61"}}},
    {"pattern-loop-left-open", PT, 2132, 4, {{950, "02"}, {2132, "00000E6200000D00"}}},
    {"length-depends-on-player", PT, 952, 4, {{1112, "00000F30"}}},
    {"flow-stopped-early", PT, 952, 4,
     {{1852, "00000E6F"}, {1888, "00000E6F"}, {1924, "00000E6F"}, {1976, "00000E6F"}}},
};
/* clang-format on */

const struct fault *fault_at(size_t index)
{
    return index < COUNT_OF(faults) ? &faults[index] : NULL;
}

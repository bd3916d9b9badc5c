/* MegaTracker's songs and instruments, as the lists and engines see them. */
#ifndef MODSCOPE_FORMATS_MGT_MGT_H
#define MODSCOPE_FORMATS_MGT_MGT_H

#include "formats/model/layout.h"

enum {
    MGT_CELL_SIZE = 6, /* once unpacked */
    MGT_NOTE_CUT = 1,
    MGT_FIRST_NOTE = 12,
    MGT_LAST_NOTE = 107,
    MGT_FULL_VOLUME = 1024,
    MGT_FIRST_VOLUME = 0x10, /* of the volume column */
    MGT_LAST_VOLUME = 0x5F,
};

/* The volume column's high nibble, above the plain volumes. */
enum volume_command {
    VOLUME_COMMAND_SLIDE_DOWN = 6,
    VOLUME_COMMAND_SLIDE_UP,
    VOLUME_COMMAND_FINE_DOWN,
    VOLUME_COMMAND_FINE_UP,
    VOLUME_COMMAND_VIBRATO_SPEED,
    VOLUME_COMMAND_VIBRATO,
    VOLUME_COMMAND_PAN,
    VOLUME_COMMAND_PAN_LEFT,
    VOLUME_COMMAND_PAN_RIGHT,
    VOLUME_COMMAND_PORTAMENTO,
};

extern const struct format mgt_format, mgs_format;
extern const struct layout mgt_layout, mgs_layout;
extern const struct dialect megatracker_dialect;
extern const struct effect_table megatracker_effects, mgt_document_effects;

#endif

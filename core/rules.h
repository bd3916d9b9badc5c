/* The catalogue of rules. Ids are stable; the enumerators are not. */
#ifndef MODSCOPE_CORE_RULES_H
#define MODSCOPE_CORE_RULES_H

#include "core/arithmetic.h"

enum severity {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
    SEVERITY_NOTE,
    SEVERITY_COUNT
};

enum rule {
    /* These make a file unreadable, and come first. */
    RULE_READ_FAILED,
    RULE_LIMIT_EXCEEDED,
    RULE_CONTAINER_DAMAGED,
    RULE_CONTAINER_UNSUPPORTED,
    /* Identity and size */
    RULE_OTHER_FORMAT,
    RULE_MISLEADING_NAME,
    RULE_RECOVERY_INCOMPLETE,
    RULE_RECOVERY_DOUBTFUL,
    RULE_FILE_SYSTEM_FAULT,
    RULE_SIGNATURE_MISMATCH,
    RULE_TRUNCATED,
    RULE_TRAILING_DATA,
    /* Header */
    RULE_TAG_DAMAGED,
    RULE_TAG_UNUSUAL,
    RULE_VERSION_UNKNOWN,
    RULE_RESERVED_FIELD_SET,
    RULE_CHANNEL_COUNT,
    RULE_SAMPLE_COUNT,
    RULE_PATTERN_COUNT,
    RULE_TOO_MANY_PATTERNS,
    RULE_INITIAL_VALUE,
    RULE_TEMPO_BYTE_DISPUTED,
    RULE_TEXT_CONTROL,
    /* Samples */
    RULE_LOOP_OUT_OF_BOUNDS,
    RULE_LOOP_LENGTH_ZERO,
    RULE_LOOP_MARK_UNUSUAL,
    RULE_INACTIVE_LOOP,
    RULE_VOLUME_OUT_OF_RANGE,
    RULE_FINETUNE_OUT_OF_RANGE,
    RULE_FINETUNE_DISPUTED,
    RULE_SAMPLE_TOO_LONG,
    RULE_SAMPLE_LENGTH_ODD,
    RULE_SAMPLE_ONE_WORD,
    RULE_SAMPLE_START_NOT_SILENT,
    RULE_SAMPLE_ADPCM,
    RULE_SOUND_NOT_REPLAYED,
    RULE_SIDE_FILE_MISSING,
    RULE_SIDE_FILE_CUT,
    RULE_SIDE_FILE_WAVEFORM,
    /* Orders */
    RULE_SONG_LENGTH,
    RULE_ORDER_OUT_OF_RANGE,
    RULE_ORDER_UNUSUAL,
    RULE_ORDER_TAIL_JUNK,
    RULE_HIDDEN_PATTERNS,
    RULE_RESTART_OUT_OF_RANGE,
    RULE_FLT8_ODD_ORDER,
    RULE_FLT8_UNPAIRED,
    /* Patterns and cells */
    RULE_TRACK_NUMBER,
    RULE_BREAK_OUT_OF_RANGE,
    RULE_SAMPLE_NUMBER,
    RULE_SAMPLE_NOT_STORED,
    RULE_UNPLAYED_DAMAGE,
    RULE_NOTE_OUT_OF_RANGE,
    RULE_PERIOD_NOT_A_NOTE,
    RULE_EFFECT_UNDEFINED,
    RULE_EFFECT_PARAMETER,
    RULE_EFFECT_DISPUTED,
    RULE_JUMP_TARGET,
    RULE_BREAK_TARGET,
    RULE_OFFSET_PAST_END,
    /* MultiTracker */
    RULE_MTM_TRACK_ROWS,
    RULE_MTM_COMMENT_SIZE,
    /* MegaTracker */
    RULE_MGT_ADDRESS,
    RULE_MGT_TRACK_OVERRUN,
    RULE_MGT_TOTAL_MISMATCH,
    RULE_MGT_OVERLAP,
    RULE_MGT_SHARED_DATA,
    RULE_MGT_SECTION_ORDER,
    RULE_MGT_SEQUENCE_OUTSIDE,
    RULE_MGT_NO_ROWS,
    RULE_MGT_TRACK_SHORT,
    RULE_MGT_NO_SAMPLES,
    RULE_MGT_END_LENGTH,
    RULE_MGT_BASE_RATE,
    RULE_MGT_ROUTINE_DIFFERS,
    /* Flow */
    RULE_ORDER_UNREACHABLE,
    RULE_PATTERN_LOOP_ENDLESS,
    RULE_PATTERN_LOOP_LEFT_OPEN,
    RULE_LENGTH_DEPENDS_ON_PLAYER,
    RULE_FLOW_STOPPED_EARLY,
    RULE_COUNT,
};

struct rule_info {
    const char *id;
    enum severity severity;
    const char *formats; /* names parted by blanks; "all" modules, or "any" file */
    const char *meaning;
    const char *basis;
    const char *players; /* what they do about it */
    const char *remedy;
};

const struct rule_info *rule_info(enum rule rule);
bool rule_by_id(const char *id, enum rule *rule);
const char *severity_name(enum severity severity);

static inline bool rule_means_unreadable(enum rule rule)
{
    return rule <= RULE_CONTAINER_UNSUPPORTED;
}

#endif

#include "formats/notation.h"

#include "formats/periods.h"

#include <stdio.h>

static struct notation name_semitone(unsigned semitone)
{
    static const char names[12][3] = {"C-", "C#", "D-", "D#", "E-", "F-",
                                      "F#", "G-", "G#", "A-", "A#", "B-"};
    struct notation result;
    snprintf(result.text, sizeof result.text, "%s%u", names[semitone % 12], semitone / 12);
    return result;
}

static struct notation hexadecimal(unsigned value, int digits, bool present)
{
    struct notation result;
    if (present) {
        snprintf(result.text, sizeof result.text, "%0*X", digits, value);
    } else {
        snprintf(result.text, sizeof result.text, "%.*s", digits, "...");
    }
    return result;
}

/* ProTracker's octave numbers. A period that is no note shows as its three hexadecimal digits. */
static struct notation name_period(unsigned period)
{
    unsigned note = nearest_note(period);
    bool has_name = note >= FIRST_AMIGA_NOTE - 12 && is_note_period(period, false);
    return has_name ? name_semitone(note - (FIRST_AMIGA_NOTE - 12)) : hexadecimal(period, 3, true);
}

static struct notation name_note(enum format format, unsigned note)
{
    if (note == 0) {
        return hexadecimal(0, 3, false);
    }
    if (format == FORMAT_MOD) {
        return name_period(note);
    }
    if (format != FORMAT_MGT) {
        return name_semitone(format == FORMAT_669 ? note - 1 : note);
    }
    if (note == MGT_NOTE_CUT) {
        return (struct notation){"^^^"};
    }
    bool in_range = note >= MGT_FIRST_NOTE && note <= MGT_LAST_NOTE;
    return in_range ? name_semitone(note - MGT_FIRST_NOTE) : hexadecimal(note, 3, true);
}

struct notation effect_code_notation(enum format format, unsigned effect)
{
    if (format == FORMAT_669) {
        return (struct notation){{(char)('a' + effect - 1)}};
    }
    if (format == FORMAT_MGT) {
        return hexadecimal(effect, 2, true);
    }
    return hexadecimal(effect < EFFECT_EXTENDED ? effect : 0xE0 + effect - EFFECT_EXTENDED, 1,
                       true);
}

struct notation effect_notation(enum format format, struct cell cell)
{
    bool present = cell.effect != 0 || cell.parameter != 0;
    struct notation code = effect_code_notation(format, cell.effect);
    struct notation result;
    if (format == FORMAT_MGT) {
        snprintf(result.text, sizeof result.text, "%.2s %04X", code.text, cell.parameter);
        return present ? result : (struct notation){".. ...."};
    }
    int digits = format == FORMAT_669 || cell.effect >= EFFECT_EXTENDED ? 1 : 2;
    snprintf(result.text, sizeof result.text, "%.2s%0*X", code.text, digits, cell.parameter);
    return present ? result : hexadecimal(0, format == FORMAT_669 ? 2 : 3, false);
}

struct notation cell_notation(enum format format, struct cell cell)
{
    struct notation volume = {""};
    if (format == FORMAT_669) {
        volume = hexadecimal(cell.volume - 1U, 1, cell.volume != 0);
    } else if (format == FORMAT_MGT) {
        volume = hexadecimal(cell.volume, 2, cell.volume != 0);
    }
    struct notation result;
    snprintf(result.text, sizeof result.text, "%.3s %.2s %.2s%s%.7s",
             name_note(format, cell.note).text, hexadecimal(cell.sample, 2, cell.sample != 0).text,
             volume.text, volume.text[0] != '\0' ? " " : "", effect_notation(format, cell).text);
    return result;
}

#include "formats/model/notation.h"

#include "formats/model/commands.h"

#include <stdio.h>

struct notation name_semitone(unsigned semitone)
{
    static const char names[12][3] = {"C-", "C#", "D-", "D#", "E-", "F-",
                                      "F#", "G-", "G#", "A-", "A#", "B-"};
    struct notation result;
    snprintf(result.text, sizeof result.text, "%s%u", names[semitone % 12], semitone / 12);
    return result;
}

struct notation hexadecimal_or_dots(unsigned value, int digits, bool is_present)
{
    struct notation result;
    if (is_present) {
        snprintf(result.text, sizeof result.text, "%0*X", digits, value);
    } else {
        snprintf(result.text, sizeof result.text, "%.*s", digits, "...");
    }
    return result;
}

struct notation name_command_code(unsigned effect)
{
    return hexadecimal_or_dots(effect < EFFECT_EXTENDED ? effect : 0xE0 + effect - EFFECT_EXTENDED,
                               1, true);
}

struct notation name_command(struct cell cell)
{
    return hexadecimal_or_dots(stored_command(cell), 3, stored_command(cell) != 0);
}

struct notation effect_code_notation(const struct format *format, unsigned effect)
{
    return format->notation->code(effect);
}

struct notation effect_notation(const struct format *format, struct cell cell)
{
    return format->notation->effect(cell);
}

struct notation cell_notation(const struct format *format, struct cell cell)
{
    const struct format_notation *names = format->notation;
    struct notation note = cell.note != 0 ? names->note(cell.note) : (struct notation){"..."};
    struct notation volume =
        names->volume != NULL ? names->volume(cell.volume) : (struct notation){""};
    struct notation result;
    snprintf(result.text, sizeof result.text, "%.3s %.2s %.2s%s%.7s", note.text,
             hexadecimal_or_dots(cell.sample, 2, cell.sample != 0).text, volume.text,
             volume.text[0] != '\0' ? " " : "", names->effect(cell).text);
    return result;
}

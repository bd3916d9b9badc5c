/* Arbitrary bytes to text that cannot break a document or drive a terminal. */
#ifndef MODSCOPE_CORE_TEXT_H
#define MODSCOPE_CORE_TEXT_H

#include "core/buffer.h"

enum charset {
    CHARSET_AMIGA,
    CHARSET_DOS,
    CHARSET_ATARI,
    CHARSET_WINDOWS /* code page 1252 */
};

static inline bool is_printable_ascii(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

/* Decodes a fixed-size field up to its terminator, without trailing blanks. Control characters
 * become their Unicode pictures. "Amiga" text with bytes that Latin-1 lacks was typed on a PC. */
void text_decode(struct buffer *out, struct bytes field, enum charset charset);

/* The same for every byte, terminators and blanks included. */
void text_decode_all(struct buffer *out, struct bytes bytes, enum charset charset);

/* Appends it in UTF-8. */
void text_add_code_point(struct buffer *out, uint32_t character);

/* Whether a file name is UTF-8 that XML and JSON can carry as it is. */
bool text_is_clean(const char *name);

/* A readable form of any name: stray bytes are taken as Latin-1, controls become U+FFFD. */
void text_make_clean(struct buffer *out, const char *name);

/* The exact bytes of a name, percent-encoded. */
void text_percent_encode(struct buffer *out, const char *name);

/* Whether it has bytes from 80 to 9F hex before its terminator. */
bool text_lacks_latin1(struct bytes field);
bool text_has_controls(struct bytes text);

/* For a terminal: backslash escapes for controls, stray bytes and backslashes. */
void text_escape(struct buffer *out, const char *name);

/* For TSV: the same, and a first character that opens a quote or a formula is escaped too. */
void text_escape_field(struct buffer *out, const char *name);

/* Undoes either. Returns false on an escape that it does not write. */
bool text_unescape(struct buffer *out, const char *escaped);

/* For a message on a terminal: as text_escape, but backslashes stay single. */
void text_escape_controls(struct buffer *out, const char *message);

/* Appends UTF-8 text and pads it with blanks to a number of characters. */
void text_pad(struct buffer *out, const char *text, size_t width);

/* What follows the last slash. */
const char *text_base_name(const char *path);

/* Compares without regard to ASCII case. */
bool text_ends_with(const char *text, const char *ending);

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif

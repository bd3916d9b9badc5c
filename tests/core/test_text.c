/* Any bytes become text that is safe to show. */
#include "core/text.h"
#include "tests/support/suite.h"

static void expect_text(struct buffer *out, const char *expected)
{
    ck_assert_str_eq(buffer_string(out), expected);
    buffer_free(out);
}

static const struct {
    enum charset charset;
    char field[8];
    const char *text;
} fields[] = {
    {CHARSET_AMIGA, "\xE5\xA9", "å©"},
    {CHARSET_AMIGA, "\xE1\x85", "ßà"},
    {CHARSET_WINDOWS, "\xE5\x80\x92\x9F", "å€’Ÿ"},
    {CHARSET_DOS, "\x86\xB0\xE1\x9E", "å░ß₧"},
    {CHARSET_ATARI, "\x86\xBD\xE1\x9E", "å©βß"},
    {CHARSET_AMIGA, " a  \0xyz", " a"},
    {CHARSET_AMIGA, "12345678", "12345678"},
    {CHARSET_DOS, "\x1B[m\n\x7F", "␛[m␊␡"},
    {CHARSET_ATARI, "        ", ""},
};

START_TEST(a_field_is_decoded_in_its_machines_character_set)
{
    struct buffer out = {0};
    text_decode(&out, (struct bytes){(const uint8_t *)fields[_i].field, sizeof fields[_i].field},
                fields[_i].charset);
    expect_text(&out, fields[_i].text);
}
END_TEST

START_TEST(every_byte_decodes_to_clean_text)
{
    for (unsigned value = 0; value <= UINT8_MAX; value++) {
        struct buffer out = {0};
        text_decode_all(&out, (struct bytes){&(uint8_t){(uint8_t)value}, 1}, _i);
        ck_assert_msg(out.size > 0 && text_is_clean(buffer_string(&out)), "byte %02X", value);
        buffer_free(&out);
    }
}
END_TEST

static const struct {
    const char *name, *clean, *encoded, *escaped;
} names[] = {
    {"a/b c.mod", "a/b c.mod", "a/b%20c.mod", "a/b c.mod"},
    {"å🎵", "å🎵", "%C3%A5%F0%9F%8E%B5", "å🎵"},
    {"\\%", "\\%", "%5C%25", "\\\\%"},
    {"\xE5.", "å.", "%E5.", "\\xE5."},
    {"\t\x1B", "\uFFFD\uFFFD", "%09%1B", "\\t\\x1B"},
    {"\xC0\xAF", "À¯", "%C0%AF", "\\xC0\\xAF"},                        /* overlong */
    {"\xED\xB0\xB0", "í°°", "%ED%B0%B0", "\\xED\\xB0\\xB0"},           /* a surrogate */
    {"\xEF\xBF\xBF", "ï¿¿", "%EF%BF%BF", "\\xEF\\xBF\\xBF"},           /* not allowed in XML */
    {"\xE2\x80\x8F", "â\uFFFD\uFFFD", "%E2%80%8F", "\\xE2\\x80\\x8F"}, /* reorders text */
    {"\xC2\x9B", "Â\uFFFD", "%C2%9B", "\\xC2\\x9B"},                   /* a terminal's CSI */
    {"\xE2\xA0", "â\u00A0", "%E2%A0", "\\xE2\\xA0"},                   /* cut short */
};

START_TEST(a_name_has_a_safe_form_for_each_use)
{
    struct buffer out = {0};
    ck_assert_int_eq(text_is_clean(names[_i].name), strcmp(names[_i].name, names[_i].clean) == 0);
    text_make_clean(&out, names[_i].name);
    expect_text(&out, names[_i].clean);
    text_percent_encode(&out, names[_i].name);
    expect_text(&out, names[_i].encoded);
    text_escape(&out, names[_i].name);
    expect_text(&out, names[_i].escaped);
    ck_assert(text_unescape(&out, names[_i].escaped));
    expect_text(&out, names[_i].name);
}
END_TEST

START_TEST(one_stray_byte_is_seen_anywhere_in_a_long_name)
{
    for (unsigned value = 1; value <= UINT8_MAX; value++) {
        char name[] = " ~ ~ ~ ~~ ~ ~ ~  ~ ~";
        name[_i] = (char)value;
        ck_assert_msg(text_is_clean(name) == (value >= ' ' && value <= '~'), "byte %02X", value);
    }
}
END_TEST

static const char *const false_escapes[] = {"\\", "\\q", "\\x", "\\x4", "\\xZZ"};

START_TEST(a_false_escape_is_refused)
{
    struct buffer out = {0};
    ck_assert(!text_unescape(&out, false_escapes[_i]));
    buffer_free(&out);
}
END_TEST

START_TEST(a_message_keeps_its_backslashes)
{
    struct buffer out = {0};
    text_escape_controls(&out, "a\\b\n");
    expect_text(&out, "a\\b\\n");
}
END_TEST

START_TEST(padding_counts_characters_and_never_cuts)
{
    struct buffer out = {0};
    text_pad(&out, "å░", 4);
    text_pad(&out, "long", 2);
    expect_text(&out, "å░  long");
}
END_TEST

START_TEST(names_are_taken_apart)
{
    ck_assert_str_eq(text_base_name("a/b/mod.c"), "mod.c");
    ck_assert_str_eq(text_base_name("plain"), "plain");
    ck_assert(text_ends_with("SONG.MOD", ".mod"));
    ck_assert(!text_ends_with("mod", ".mod"));
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, a_field_is_decoded_in_its_machines_character_set, fields);
    tcase_add_loop_test(tests, every_byte_decodes_to_clean_text, CHARSET_AMIGA, CHARSET_ATARI + 1);
    ADD_TABLE_TEST(tests, a_name_has_a_safe_form_for_each_use, names);
    tcase_add_loop_test(tests, one_stray_byte_is_seen_anywhere_in_a_long_name, 0, 20);
    ADD_TABLE_TEST(tests, a_false_escape_is_refused, false_escapes);
    tcase_add_test(tests, a_message_keeps_its_backslashes);
    tcase_add_test(tests, padding_counts_characters_and_never_cuts);
    tcase_add_test(tests, names_are_taken_apart);
}

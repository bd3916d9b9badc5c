#include "cli/work/member_names.h"

#ifdef MODSCOPE_HAS_LIBUTF8PROC

#include "core/library.h"

#include <stdlib.h>
#include <utf8proc.h>

#define UTF8PROC_FUNCTIONS(each) each(utf8proc_NFC)

const char *unicode_support(void)
{
    return "--member across Unicode forms: on (utf8proc)\n";
}

static bool has_accents(const char *text)
{
    while (*text != '\0' && (unsigned char)*text <= '~') {
        text++;
    }
    return *text != '\0';
}

/* macOS stores an accent as a character of its own. */
static bool look_alike(const char *a, const char *b)
{
    static const char *const names[] = {UTF8PROC_FUNCTIONS(LIBRARY_NAME) NULL};
    struct {
        UTF8PROC_FUNCTIONS(LIBRARY_SLOT)
    } library;
    struct failure failure;
    if (!has_accents(a) || !has_accents(b) ||
        !load_library(MODSCOPE_LIBUTF8PROC, names, &library, &failure)) {
        return false;
    }
    char *first = (char *)library.utf8proc_NFC((const uint8_t *)a);
    char *second = (char *)library.utf8proc_NFC((const uint8_t *)b);
    bool are_alike = first != NULL && second != NULL && strcmp(first, second) == 0;
    free(first);
    free(second);
    return are_alike;
}

#else

const char *unicode_support(void)
{
    return "--member across Unicode forms: off (built without utf8proc)\n";
}

static bool look_alike(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

#endif

bool names_member(const char *typed, const struct item *item)
{
    static void (*const forms[])(struct buffer *, const char *) = {
        buffer_add, text_escape_field, text_percent_encode, text_make_clean};
    bool matches = item->likeness != NULL &&
                   (strcmp(typed, item->likeness) == 0 || look_alike(typed, item->likeness));
    struct buffer shown = {0};
    for (size_t i = 0; !matches && i < COUNT_OF(forms); i++) {
        shown.size = 0;
        forms[i](&shown, item->member);
        matches = strcmp(typed, buffer_string(&shown)) == 0;
    }
    matches = matches || look_alike(typed, buffer_string(&shown));
    buffer_free(&shown);
    return matches;
}

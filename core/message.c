#include "core/message.h"

#include "core/decimal.h"

#include <stdio.h>

/* Each of these returns the end of what it wrote, or NULL to leave the message to vsnprintf. */

static char *put_text(char *out, const char *end, const char *text, size_t length)
{
    return length < (size_t)(end - out) ? mempcpy(out, text, length) : NULL;
}

static char *put_conversion(char *out, const char *end, const char **format, va_list *arguments)
{
    bool is_long = **format == 'l' || (**format == 'z' && sizeof(size_t) == sizeof(long));
    char kind = (*format)[is_long];
    *format += is_long + 1;
    if (kind == 's' && !is_long) {
        const char *text = va_arg(*arguments, const char *);
        return put_text(out, end, text, strlen(text));
    }
    if (end - out <= DECIMAL_TEXT_SIZE) {
        return NULL;
    }
    if (kind == 'u') {
        return put_unsigned(out, is_long ? va_arg(*arguments, unsigned long)
                                         : va_arg(*arguments, unsigned));
    }
    return kind == 'd'
               ? put_integer(out, is_long ? va_arg(*arguments, long) : va_arg(*arguments, int))
               : NULL;
}

static char *put_message(char *out, const char *end, const char *format, va_list *arguments)
{
    while (out != NULL && *format != '\0') {
        const char *mark = strchrnul(format, '%');
        out = put_text(out, end, format, (size_t)(mark - format));
        format = mark;
        if (out != NULL && *format == '%') {
            format++;
            out = put_conversion(out, end, &format, arguments);
        }
    }
    return out;
}

size_t print_message_from(char *out, size_t size, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    char *end = put_message(out, out + size, format, &copy);
    va_end(copy);
    if (end == NULL) {
        vsnprintf(out, size, format, arguments);
        return strlen(out);
    }
    *end = '\0';
    return (size_t)(end - out);
}

size_t print_message(char *out, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = print_message_from(out, size, format, arguments);
    va_end(arguments);
    return length;
}

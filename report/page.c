#include "report/page.h"

/* The build makes these from the files in report/page/. */
static const unsigned char style[] = {
#include "page_style.inc"
};
static const unsigned char script[] = {
#include "page_script.inc"
};

void begin_page(struct buffer *out, const char *kind)
{
    buffer_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    buffer_printf(out, "<title>modscope %s</title>\n<style>\n", kind);
    buffer_append(out, style, sizeof style);
    buffer_printf(out,
                  "</style>\n</head>\n<body>\n"
                  "<noscript>This page draws itself with JavaScript. Its data is the JSON in its "
                  "source.</noscript>\n"
                  "<script type=\"application/json\" id=\"data\" data-kind=\"%s\">\n",
                  kind);
}

void end_page(struct buffer *out)
{
    buffer_add(out, "</script>\n<script>\n");
    buffer_append(out, script, sizeof script);
    buffer_add(out, "</script>\n</body>\n</html>\n");
}

#include "report/document.h"

#include "core/decimal.h"
#include "core/text.h"
#include "core/version.h"
#include "report/page.h"

#include <jansson.h>
#include <libxml/xmlwriter.h>
#include <stdio.h>

static void check_xml(struct document *document, int result)
{
    document->out->failed |= result < 0;
}

static int write_xml(void *context, const char *text, int length)
{
    struct document *document = context;
    buffer_append(document->out, text, (size_t)length);
    return length;
}

static void open_xml(struct document *document)
{
    xmlOutputBufferPtr output = xmlOutputBufferCreateIO(write_xml, NULL, document, NULL);
    document->xml = output != NULL ? xmlNewTextWriter(output) : NULL;
    if (document->xml == NULL && output != NULL) {
        xmlOutputBufferClose(output);
    }
    check_xml(document, xmlTextWriterStartDocument(document->xml, NULL, "UTF-8", NULL));
    document_flush(document);
    /* Our text is UTF-8 already. The converter would only copy it, and can lose it in silence if
     * memory runs out. */
    if (document->xml != NULL && output->encoder != NULL) {
        xmlCharEncCloseFunc(output->encoder);
        output->encoder = NULL;
    }
}

/* Within a page, "</script>" in a file's title must not end the script that holds it. */
static int write_json(const char *text, size_t length, void *context)
{
    struct document *document = context;
    for (const char *bracket = NULL;
         document->format == REPORT_HTML && (bracket = memchr(text, '<', length)) != NULL;) {
        buffer_append(document->out, text, (size_t)(bracket - text));
        buffer_add(document->out, "\\u003C");
        length -= (size_t)(bracket - text) + 1;
        text = bracket + 1;
    }
    buffer_append(document->out, text, length);
    return 0;
}

static void put_json_string(struct document *document, const char *text)
{
    json_t *string = json_string(text);
    document->out->failed |=
        string == NULL || json_dump_callback(string, write_json, document, JSON_ENCODE_ANY) != 0;
    json_decref(string);
}

static struct document_level *current_level(struct document *document)
{
    return &document->levels[document->depth];
}

static void break_line(struct document *document)
{
    static const char line[] = "\n                                ";
    size_t length = min_u64(1 + 2 * document->indent, sizeof line - 1);
    if (document->format == REPORT_XML) {
        check_xml(document,
                  xmlTextWriterWriteRawLen(document->xml, (const xmlChar *)line, (int)length));
    } else {
        buffer_append(document->out, line, length);
    }
}

/* Objects and arrays start a line; plain values share one. */
static void begin_json_value(struct document *document, const char *name, bool starts_line)
{
    struct document_level *level = current_level(document);
    buffer_add(document->out, level->has_values ? "," : "");
    if (starts_line || level->has_children) {
        break_line(document);
    } else if (level->has_values) {
        buffer_add_char(document->out, ' ');
    }
    if (!level->is_list) {
        buffer_add_char(document->out, '"');
        buffer_add(document->out, name);
        buffer_add(document->out, "\": ");
    }
    level->has_values = true;
    level->has_children |= starts_line;
}

static void push(struct document *document, bool is_list)
{
    document->levels[++document->depth] = (struct document_level){.is_list = is_list};
    document->indent++;
}

static void pop(struct document *document)
{
    bool has_children = document->levels[document->depth--].has_children;
    document->indent--;
    if (has_children) {
        break_line(document);
    }
}

void document_begin(struct document *document, const char *name)
{
    if (document->format == REPORT_XML) {
        current_level(document)->has_children = true;
        break_line(document);
        check_xml(document, xmlTextWriterStartElement(document->xml, (const xmlChar *)name));
    } else {
        begin_json_value(document, name, true);
        buffer_add_char(document->out, '{');
    }
    push(document, false);
}

void document_end(struct document *document)
{
    pop(document);
    if (document->format == REPORT_XML) {
        check_xml(document, xmlTextWriterEndElement(document->xml));
    } else {
        buffer_add_char(document->out, '}');
    }
}

void document_begin_list(struct document *document, const char *name)
{
    if (document->format != REPORT_XML) {
        begin_json_value(document, name, true);
        buffer_add_char(document->out, '[');
        push(document, true);
    }
}

void document_end_list(struct document *document)
{
    if (document->format != REPORT_XML) {
        pop(document);
        buffer_add_char(document->out, ']');
    }
}

void document_begin_shared_list(struct document *document, const char *name)
{
    document_begin_list(document, name);
    current_level(document)->has_children = true;
    if (document->format == REPORT_XML) {
        /* Writing nothing makes the writer close the start tag. */
        check_xml(document, xmlTextWriterWriteRaw(document->xml, (const xmlChar *)""));
        document_flush(document);
    }
}

void document_resume_list(struct document *document, bool has_items)
{
    current_level(document)->has_values = has_items;
}

static void put_value(struct document *document, const char *name, const char *text, bool is_string)
{
    if (document->format == REPORT_XML) {
        check_xml(document, xmlTextWriterWriteAttribute(document->xml, (const xmlChar *)name,
                                                        (const xmlChar *)text));
        return;
    }
    begin_json_value(document, name, false);
    if (is_string) {
        put_json_string(document, text);
    } else {
        buffer_add(document->out, text);
    }
}

void document_text(struct document *document, const char *name, const char *text)
{
    if (text != NULL) {
        put_value(document, name, text, true);
    }
}

void document_number(struct document *document, const char *name, int64_t value)
{
    char text[DECIMAL_TEXT_SIZE];
    *put_integer(text, value) = '\0';
    put_value(document, name, text, false);
}

void document_count(struct document *document, const char *name, uint64_t value)
{
    document_number(document, name, (int64_t)min_u64(value, INT64_MAX));
}

void document_decimal(struct document *document, const char *name, int64_t fixed)
{
    put_value(document, name, decimal_text(fixed).text, false);
}

void document_flag(struct document *document, const char *name, bool value)
{
    put_value(document, name, value ? "true" : "false", false);
}

void document_take_text(struct document *document, const char *name, struct buffer *text)
{
    document_text(document, name, buffer_string(text));
    document->out->failed |= text->failed;
    buffer_free(text);
}

void document_raw_text(struct document *document, const char *name, const char *bytes)
{
    struct buffer clean = {0};
    text_make_clean(&clean, bytes);
    document_take_text(document, name, &clean);
}

void document_name(struct document *document, const char *name, const char *bytes)
{
    document_name_like(document, name, bytes, NULL);
}

void document_name_like(struct document *document, const char *name, const char *bytes,
                        const char *likeness)
{
    if (bytes == NULL || text_is_clean(bytes)) {
        document_text(document, name, bytes);
        return;
    }
    char exact_name[32];
    struct buffer encoded = {0};
    snprintf(exact_name, sizeof exact_name, "%s-bytes", name);
    text_percent_encode(&encoded, bytes);
    document_raw_text(document, name, likeness != NULL ? likeness : bytes);
    document_take_text(document, exact_name, &encoded);
}

void document_body(struct document *document, const char *name, const char *text)
{
    if (document->format == REPORT_XML) {
        /* xmlTextWriterWriteString would drop the text in silence if memory ran out. */
        xmlChar *escaped = xmlEncodeSpecialChars(NULL, (const xmlChar *)text);
        check_xml(document, escaped != NULL ? xmlTextWriterWriteRaw(document->xml, escaped) : -1);
        xmlFree(escaped);
    } else {
        put_value(document, name, text, true);
    }
}

void document_item(struct document *document, const char *name, const char *text)
{
    if (document->format == REPORT_XML) {
        document_begin(document, name);
        document_body(document, name, text);
        document_end(document);
    } else {
        begin_json_value(document, name, true);
        put_json_string(document, text);
    }
}

void document_flush(struct document *document)
{
    if (document->format == REPORT_XML) {
        check_xml(document, xmlTextWriterFlush(document->xml));
    }
}

void document_open(struct document *document, enum report_format format, struct buffer *out,
                   const char *root)
{
    *document = (struct document){.format = format, .out = out};
    if (format == REPORT_XML) {
        open_xml(document);
        check_xml(document, xmlTextWriterStartElement(document->xml, (const xmlChar *)root));
    } else {
        if (format == REPORT_HTML) {
            begin_page(out, root);
        }
        buffer_add_char(out, '{');
    }
    push(document, false);
    document_number(document, "schema", REPORT_SCHEMA);
    document_text(document, "tool", "modscope");
    document_text(document, "version", MODSCOPE_VERSION);
}

void document_close(struct document *document)
{
    document_end(document);
    document_flush(document);
    buffer_add_char(document->out, '\n');
    if (document->format == REPORT_HTML) {
        end_page(document->out);
    }
    document_free(document);
}

void document_open_fragment(struct document *document, enum report_format format,
                            struct buffer *out)
{
    *document =
        (struct document){.format = format, .out = out, .indent = format == REPORT_XML ? 1 : 2};
    document->levels[0] = (struct document_level){.is_list = true, .has_values = true};
    if (format == REPORT_XML) {
        /* The declaration sets the writer's encoding, and is not wanted again. */
        size_t size = out->size;
        open_xml(document);
        out->size = size;
    }
}

void document_free(struct document *document)
{
    xmlFreeTextWriter(document->xml);
    document->xml = NULL;
}

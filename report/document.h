/* One way to write structured results: as XML, as JSON, or as JSON within an HTML page. */
#ifndef MODSCOPE_REPORT_DOCUMENT_H
#define MODSCOPE_REPORT_DOCUMENT_H

#include "core/buffer.h"

enum report_format {
    REPORT_TEXT,
    REPORT_XML,
    REPORT_JSON,
    REPORT_HTML
};

enum {
    REPORT_SCHEMA = 1,
    DEEPEST_ELEMENT = 16
};

struct document_level {
    bool is_list, has_values, has_children;
};

/* It writes into `out` as it goes; a failure shows in `out->failed`. All text must be clean UTF-8,
 * and an element's values must come before its children. It must not be moved. */
struct document {
    enum report_format format;
    struct buffer *out;
    void *xml;
    unsigned depth, indent;
    struct document_level levels[DEEPEST_ELEMENT];
};

/* Begins the root element, with the schema, the tool and its version. */
void document_open(struct document *document, enum report_format format, struct buffer *out,
                   const char *root);

/* Ends the root element, and frees. */
void document_close(struct document *document);

/* For items of a list under the root that other threads write. Each comes with a separator, which
 * in JSON is a comma that the first item of all must lose. */
void document_open_fragment(struct document *document, enum report_format format,
                            struct buffer *out);
void document_free(struct document *document);

/* Makes `out` hold all that has been written. */
void document_flush(struct document *document);

void document_begin(struct document *document, const char *name);
void document_end(struct document *document);

/* A list is an array in JSON, and leaves no trace in XML. */
void document_begin_list(struct document *document, const char *name);
void document_end_list(struct document *document);

/* As document_begin_list, when the items will come from fragments. */
void document_begin_shared_list(struct document *document, const char *name);

/* Lets the document add items of its own after those of the fragments. */
void document_resume_list(struct document *document, bool has_items);

/* NULL text leaves the value out. */
void document_text(struct document *document, const char *name, const char *text);
void document_number(struct document *document, const char *name, int64_t value);
void document_count(struct document *document, const char *name, uint64_t value);
void document_decimal(struct document *document, const char *name, int64_t fixed);
void document_flag(struct document *document, const char *name, bool value);

/* Any bytes, made readable. If that changes them, NAME-bytes has them percent-encoded. */
void document_name(struct document *document, const char *name, const char *bytes);

/* The same, with the readable form given; or NULL. */
void document_name_like(struct document *document, const char *name, const char *bytes,
                        const char *likeness);

/* Any bytes, made readable. */
void document_raw_text(struct document *document, const char *name, const char *bytes);

/* Takes the text from a buffer, and frees it. */
void document_take_text(struct document *document, const char *name, struct buffer *text);

/* The element's content in XML; a value called `name` in JSON. It comes last. */
void document_body(struct document *document, const char *name, const char *text);

/* An element that is only text: a plain string within a JSON list. */
void document_item(struct document *document, const char *name, const char *text);

#endif

/* The report of inspect. */
#ifndef MODSCOPE_REPORT_INSPECT_INSPECTION_H
#define MODSCOPE_REPORT_INSPECT_INSPECTION_H

#include "analyzers/forensics/inspection.h"
#include "report/validation.h"

enum section {
    SECTION_SUMMARY,
    SECTION_SAMPLES,
    SECTION_FORENSICS,
    SECTION_MAP,
    SECTION_PATTERNS,
    SECTION_COUNT
};

/* So that many long patterns on one stored track cannot fill a disk. */
enum {
    MOST_CELLS_SHOWN = 1000000
};

struct inspection_view {
    uint64_t sections;      /* a bit for each */
    struct detail pattern;  /* the only one to show */
    struct detail offset;   /* the byte whose owner is asked for */
    bool shows_every_field; /* in text; otherwise the map has a line per record */
};

static inline bool shows(const struct inspection_view *view, enum section section)
{
    return (view->sections & BIT(section)) != 0;
}

/* Whether a pattern is wanted and there is room for it; takes its cells from `cells_left`. */
bool takes_pattern(const struct inspection_view *view, const struct module *module,
                   uint32_t pattern, uint64_t *cells_left);

/* "C-2 01 A0F | ... .. ..." */
void put_row(struct buffer *out, const struct module *module, uint32_t pattern, uint32_t row);
/* A subsong is part of the only song that its module declares. */
static inline const struct song *declared_song(const struct module *module, uint32_t index)
{
    return &module->songs[index < module->song_count ? index : 0];
}

void put_orders(struct buffer *out, const struct module *module, const struct song *song);

/* These follow the file's entry. */
void write_inspection(struct document *document, const struct examination *examination,
                      const struct inspection *inspection, const struct inspection_view *view);
void write_size_cause(struct document *document, const struct size_cause *cause);
void write_side_map(struct document *document, const struct examination *examination,
                    const struct inspection_view *view);
void print_side_map(const struct terminal *terminal, const struct examination *examination,
                    const struct inspection_view *view);
void print_inspection(const struct terminal *terminal, const struct examination *examination,
                      const struct inspection *inspection, const struct inspection_view *view);
void print_size_cause(const struct terminal *terminal, const struct size_cause *cause);

/* The lines of bytes around a span, with the span marked and the fields named. */
void print_hex_view(const struct terminal *terminal, const struct examination *examination,
                    struct span marked);

#endif

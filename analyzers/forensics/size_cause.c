#include "analyzers/forensics/size_cause.h"

#include "core/limits.h"
#include "formats/load.h"
#include "formats/model/forensics.h"
#include "formats/trailers.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* Sound passes through 0A and 0D all the time, so with this many of one, the other's absence tells.
 */
enum {
    TELLING_LINE_ENDS = 24,
    FEW_LINE_ENDS = 4,
    NEAR_SIZE = 512,
    SMALL_RIP = 16
};

static struct size_cause cause(const char *kind, const char *format, ...) PRINTF_LIKE(2);

static struct size_cause cause(const char *kind, const char *format, ...)
{
    struct size_cause result = {.kind = kind};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

struct line_ends {
    uint64_t feeds, returns, pairs;
    uint64_t reversed_pairs; /* LF CR, which sound makes about as often as CR LF */
};

static struct line_ends count_line_ends(struct bytes file)
{
    struct line_ends ends = {0};
    for (size_t i = 0; i < file.size; i++) {
        ends.feeds += file.data[i] == '\n';
        ends.returns += file.data[i] == '\r';
        ends.pairs += i > 0 && file.data[i] == '\n' && file.data[i - 1] == '\r';
        ends.reversed_pairs += i > 0 && file.data[i] == '\r' && file.data[i - 1] == '\n';
    }
    return ends;
}

/* 0 if it is no module. */
static uint64_t declared_size_of(struct bytes file)
{
    const struct layout *layout = detect_layout((struct probe_input){file, file.size}).layout;
    struct arena arena = arena_with_budget(default_limits().held_bytes);
    struct module module;
    bool is_module =
        layout != NULL && module_load(&module, file, layout, (struct load_options){0}, &arena);
    arena_free(&arena);
    return is_module ? module.declared_size : 0;
}

/* For a file that is also cut or padded. Either the CRs had shifted its header, or its own line
 * ends tell; those of a text behind it do not. */
static bool shows_transfer(struct bytes file, struct bytes restored, uint64_t declared)
{
    uint64_t feeds = count_line_ends(bytes_slice(restored, span_at(0, declared))).feeds;
    bool is_padded = declared < restored.size && bytes_are_padding(bytes_from(restored, declared));
    return feeds >= (is_padded ? FEW_LINE_ENDS : TELLING_LINE_ENDS) ||
           (declared > 0 && distance_u64(declared, restored.size) <= NEAR_SIZE &&
            distance_u64(declared_size_of(file), declared) > NEAR_SIZE);
}

struct size_cause explain_text_transfer(struct bytes file)
{
    struct line_ends ends = count_line_ends(file);
    if (ends.pairs == 0 || ends.pairs != ends.feeds) {
        return (struct size_cause){0};
    }
    struct buffer restored = {0};
    char *out = buffer_reserve(&restored, file.size);
    for (size_t i = 0; out != NULL && i < file.size; i++) {
        out[restored.size] = (char)file.data[i];
        restored.size += !bytes_match(file, i, "\r\n", 2);
    }
    uint64_t declared = declared_size_of(buffer_bytes(&restored));
    /* Some converters leave a CR LF that was already there, so it may be a little short. */
    bool fits = declared >= max_u64(restored.size, 1) && declared - restored.size <= ends.pairs / 4;
    bool is_restored = fits || shows_transfer(file, buffer_bytes(&restored), declared);
    buffer_free(&restored);
    return is_restored
               ? cause("text-mode-transfer",
                       "A transfer in text mode changed line ends: all %" PRIu64
                       " LF bytes follow a CR%s.",
                       ends.pairs, fits ? ", and without those CRs the module's size adds up" : "")
               : (struct size_cause){0};
}

/* The size must differ by whole patterns; the bytes at the seam must agree, if they can tell. */
static struct size_cause explain_by_pattern_count(const struct module *module)
{
    uint64_t size = module->pattern_size;
    bool (*may_be_cells)(struct bytes) = module->format->forensics->may_be_cells;
    uint64_t difference = distance_u64(module->file.size, module->declared_size);
    bool is_longer = module->file.size > module->declared_size;
    if (size == 0 || difference % size != 0 ||
        (!is_longer && difference / size >= module->pattern_count)) {
        return (struct size_cause){0};
    }
    struct bytes seam = bytes_slice(
        module->file, span_at(module->structure_size - (is_longer ? 0 : difference), size));
    if (may_be_cells != NULL && seam.size > 0 && may_be_cells(seam) != is_longer) {
        return (struct size_cause){0};
    }
    return cause("wrong-pattern-count",
                 "A wrong pattern count: the size fits %" PRIu64
                 " patterns exactly, where the header gives %u.",
                 is_longer ? module->pattern_count + difference / size
                           : module->pattern_count - difference / size,
                 module->pattern_count);
}

/* The pairs must be scarcer than chance allows, by about as many as there are bytes missing. */
static bool has_lost_pairs(struct line_ends ends, uint64_t missing)
{
    uint64_t lacking = ends.reversed_pairs - min_u64(ends.reversed_pairs, ends.pairs);
    return lacking * lacking >= 3 * (ends.reversed_pairs + ends.pairs) &&
           lacking > 3 * ends.pairs && missing <= 3 * lacking && lacking <= 3 * missing;
}

static struct size_cause explain_shortage(const struct module *module)
{
    uint64_t missing = module->declared_size - module->file.size;
    uint64_t one_word_bytes = 0;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        const struct sample *sample = &module->samples[i];
        one_word_bytes += sample_is_empty(module, sample) ? sample->length : 0;
    }
    struct line_ends ends = count_line_ends(module->file);
    if (missing == one_word_bytes) {
        return cause(
            "empty-samples-not-stored",
            "The %" PRIu64
            " missing bytes are those of the one-word samples, which some trackers do not store.",
            missing);
    }
    /* In patterns, 0A is a common effect and 0D a rare one, so only the sound tells. */
    uint64_t feeds_in_sound =
        count_line_ends(bytes_from(module->file, module->structure_size)).feeds;
    if (ends.returns == 0 && feeds_in_sound >= TELLING_LINE_ENDS && missing <= 4 * ends.feeds &&
        ends.feeds <= 8 * missing) {
        return cause("text-mode-transfer",
                     "A transfer in text mode changed line ends: there are %" PRIu64
                     " LF bytes, but no CR.",
                     ends.feeds);
    }
    if (has_lost_pairs(ends, missing)) {
        return cause("text-mode-transfer",
                     "A transfer in text mode changed line ends: LF CR occurs %" PRIu64
                     " times but CR LF %" PRIu64 ", which fits the %" PRIu64 " missing.",
                     ends.reversed_pairs, ends.pairs, missing);
    }
    return cause("cut", "A cut rip or copy: the last %" PRIu64 " byte%s missing%s.", missing,
                 missing == 1 ? " is" : "s are",
                 missing <= SMALL_RIP ? ", as when a ripper misjudges the end" : "");
}

struct size_cause explain_size(const struct module *module)
{
    if (module->file.size == module->declared_size) {
        return (struct size_cause){0};
    }
    if (module->file.size == module->structure_size && module->file.size < module->declared_size) {
        return cause("saved-without-samples", "A song saved without its samples: the file ends "
                                              "exactly where the sample data should begin.");
    }
    struct size_cause found = explain_text_transfer(module->file);
    found = found.kind != NULL ? found : explain_by_pattern_count(module);
    if (found.kind != NULL) {
        return found;
    }
    if (module->file.size < module->declared_size) {
        return explain_shortage(module);
    }
    const char *trailer = known_trailer_name(bytes_from(module->file, module->declared_size));
    return trailer != NULL ? cause("tracker-trailer", "The extra bytes are %s.", trailer)
                           : cause("appended", "Something was appended, or a rip went on past the "
                                               "end; the module itself is whole.");
}

/* modscope mutate: variants of a module, with their manifest. */
#include "analyzers/edit/mutations.h"
#include "analyzers/forensics/owner.h"
#include "cli/commands/command.h"
#include "cli/io/new_files.h"
#include "cli/io/output.h"
#include "cli/work/selection.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

static const char manifest_name[] = "manifest.tsv";

struct mutator {
    const struct settings *settings;
    const struct selection *selection;
    const struct examination *original;
    struct mutation_list mutations;
    int folder;
    struct buffer bytes, manifest;
};

struct variant_name {
    char text[32];
};

static struct variant_name name_variant(const struct mutator *mutator, size_t index)
{
    struct variant_name name;
    snprintf(name.text, sizeof name.text, "%05zu.%s", index + 1,
             mutator->original->module.format->name);
    return name;
}

/* A number as such, and text or a signature as escaped bytes. */
static void put_value(struct mutator *mutator, const struct mutation *mutation, uint32_t value)
{
    uint8_t bytes[sizeof value];
    if (!mutation->is_text) {
        buffer_printf(&mutator->manifest, "%u", value);
        return;
    }
    store_number(bytes, (unsigned)mutation->at.length, mutator->original->map.order, value);
    for (size_t i = 0; i < mutation->at.length; i++) {
        bool is_plain = isalnum(bytes[i]) || (bytes[i] != 0 && strchr(".!&", bytes[i]) != NULL);
        buffer_printf(&mutator->manifest, is_plain ? "%c" : "\\x%02X", bytes[i]);
    }
}

static void describe_change(struct mutator *mutator, const struct mutation *mutation)
{
    struct owner owner =
        find_owner(&mutator->original->module, &mutator->original->map, mutation->at.offset);
    buffer_printf(&mutator->manifest, "\t%" PRIu64 "\t%" PRIu64 "\t%s%s%s%s\t", mutation->at.offset,
                  mutation->at.length, mutation->is_cut ? "file size, cut at " : "",
                  owner.place.text, mutation->bits != NULL ? ", " : "",
                  mutation->bits != NULL ? mutation->bits : "");
    put_value(mutator, mutation, mutation->value);
}

static void describe_original(struct mutator *mutator, const struct mutation *mutation)
{
    struct buffer *out = &mutator->manifest;
    buffer_add_char(out, '\t');
    put_value(mutator, mutation, mutation->old_value);
    buffer_add_char(out, '\t');
    text_escape_field(out, mutator->selection->path);
    buffer_add_char(out, '\t');
    text_escape_field(out, mutator->selection->member != NULL ? mutator->selection->member : "");
    buffer_add_char(out, '\n');
}

/* What validate would say of the variant, under the name that it is written as. */
static bool describe_findings(void *context, struct item *item)
{
    struct mutator *mutator = context;
    struct examine_options options = examine_options_for(mutator->settings);
    struct examination examination;
    examine_item(&examination, item, &options);
    buffer_printf(&mutator->manifest, "\t%s\t", verdict_name(examination_verdict(&examination)));
    const char *separator = "";
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (examination.findings.totals[rule] > 0) {
            buffer_printf(&mutator->manifest, "%s%s", separator, rule_info(rule)->id);
            separator = ",";
        }
    }
    mutator->manifest.failed |= examination.failure.kind == FAILURE_MEMORY;
    examination_free(&examination);
    return false;
}

/* Returns 0, or an errno value. */
static int write_variant(struct mutator *mutator, size_t index)
{
    const struct mutation *mutation = &mutator->mutations.items[index];
    struct bytes original = mutator->original->module.file;
    mutator->bytes.size = 0;
    buffer_append(&mutator->bytes, original.data, original.size);
    if (mutator->bytes.failed) {
        return ENOMEM;
    }
    mutator->bytes.size = apply_mutation(mutation, mutator->original->map.order,
                                         (uint8_t *)mutator->bytes.data, original.size);
    struct variant_name name = name_variant(mutator, index);
    buffer_add(&mutator->manifest, name.text);
    describe_change(mutator, mutation);
    struct bytes remaining = buffer_bytes(&mutator->bytes);
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    unpack(&(struct unpack_request){mutator->settings->limits, NULL, describe_findings, mutator},
           name.text, &stream, remaining.size, -1);
    stream_close(&stream);
    describe_original(mutator, mutation);
    return mutator->manifest.failed
               ? ENOMEM
               : write_new_file(mutator->folder, name.text, buffer_bytes(&mutator->bytes));
}

static bool any_name_is_taken(const struct mutator *mutator)
{
    bool is_taken = faccessat(mutator->folder, manifest_name, F_OK, AT_SYMLINK_NOFOLLOW) == 0;
    for (size_t i = 0; !is_taken && i < mutator->mutations.count; i++) {
        is_taken = faccessat(mutator->folder, name_variant(mutator, i).text, F_OK,
                             AT_SYMLINK_NOFOLLOW) == 0;
    }
    return is_taken;
}

static enum status write_variants(struct mutator *mutator)
{
    const char *folder_name = mutator->settings->output;
    if (any_name_is_taken(mutator)) {
        return complain_about(
            folder_name, NULL,
            "it already holds variants, and nothing is overwritten; give -o a new folder");
    }
    buffer_add(&mutator->manifest,
               "file\toffset\tlength\tfield\tvalue\tverdict\tfindings\told\toriginal\tmember\n");
    int error = 0;
    for (size_t i = 0; error == 0 && i < mutator->mutations.count; i++) {
        error = write_variant(mutator, i);
    }
    error = error != 0
                ? error
                : write_new_file(mutator->folder, manifest_name, buffer_bytes(&mutator->manifest));
    if (error != 0) {
        struct failure failure;
        failure_set_errno(&failure, "cannot write the variants, so the set has no manifest", error,
                          "check the permissions and the free space, and give -o a new folder");
        return complain_about(folder_name, NULL, failure.message);
    }
    struct buffer text = {0};
    buffer_printf(&text, "Wrote %zu variants and %s in ", mutator->mutations.count, manifest_name);
    text_escape(&text, folder_name);
    buffer_add_char(&text, '\n');
    return print_and_free(&text);
}

static enum status mutate(const struct settings *settings, struct selection *selection)
{
    struct examination *original = &selection->examination;
    struct mutator mutator = {settings, selection, original};
    mutator.mutations = list_mutations(&original->module, &original->map,
                                       is_given(settings, OPTION_ALL), &original->arena);
    struct failure failure;
    if (original->arena.state != ARENA_OK) {
        fail_arena(&failure, &original->arena, settings->limits.held_bytes);
        return complain_about(selection->path, selection->member, failure.message);
    }
    mutator.folder = open_folder(settings->output, &failure);
    if (mutator.folder < 0) {
        return complain_about(settings->output, NULL, failure.message);
    }
    enum status status = write_variants(&mutator);
    close(mutator.folder);
    buffer_free(&mutator.bytes);
    buffer_free(&mutator.manifest);
    return status;
}

static enum status run(const struct settings *settings)
{
    if (settings->output == NULL) {
        return complain("mutate needs -o DIR, the folder for the variants");
    }
    struct examine_options options = {
        .limits = settings->limits, .wants_map = true, .loads_only = true};
    struct selection selection;
    enum status status =
        select_module(&selection, settings->operands[0], settings, &options, false);
    status = status == STATUS_PASSED ? mutate(settings, &selection) : status;
    selection_free(&selection);
    return status;
}

const struct command mutate_command = {
    "mutate",
    "Write variants of a module with each field at its boundary values",
    "  modscope mutate -o DIR [OPTION]... FILE\n",
    "Makes a conformance set and seed corpus for any loader. Each variant changes one field, or "
    "cuts\n"
    "the file at a section. manifest.tsv gives the field, both values, the verdict and the "
    "rules.\n",
    "  modscope mutate -o seeds/ song.mod\n"
    "  modscope mutate --all -o seeds-mgt/ song.mgt\n",
    INPUT_OPTIONS | BIT(OPTION_OUTPUT_FOLDER) | BIT(OPTION_AS) | BIT(OPTION_MEMBER) |
        BIT(OPTION_ALL),
    1,
    1,
    run,
};

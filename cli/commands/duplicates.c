/* modscope duplicates: groups of copies, among paths, within an index, or between the two. */
#include "report/duplicates.h"
#include "cli/catalogue/groups.h"
#include "cli/catalogue/indexing.h"
#include "cli/commands/command.h"
#include "cli/work/reporter.h"

struct listing {
    struct reporter reporter;
    struct copy_totals totals;
    bool has_groups;
};

static bool take_group(void *context, const struct copy_group *group)
{
    struct listing *listing = context;
    struct reporter *reporter = &listing->reporter;
    listing->totals.groups[group->kind]++;
    listing->has_groups = true;
    if (reporter->format == REPORT_TEXT) {
        print_group(&reporter->terminal, group);
    } else {
        write_group(&reporter->document, group);
        document_flush(&reporter->document);
    }
    return output_take(&reporter->output, &reporter->text);
}

static enum status list_groups(struct stores *stores, const struct settings *settings,
                               struct listing *listing)
{
    struct reporter *reporter = &listing->reporter;
    bool wants_samples = is_given(settings, OPTION_SAMPLES);
    listing->totals.modules = (uint64_t)finish_query(start_query(
        stores->databases, "SELECT count(*) FROM files WHERE format IS NOT NULL", NULL, 0));
    if (reporter->format != REPORT_TEXT) {
        document_begin_list(&reporter->document, "groups");
    }
    find_groups(&(struct group_search){stores, wants_samples, take_group, listing});
    if (reporter->format == REPORT_TEXT) {
        print_copy_totals(&reporter->terminal, &listing->totals, wants_samples);
    } else {
        document_end_list(&reporter->document);
        write_copy_totals(&reporter->document, &listing->totals);
    }
    reporter->is_abandoned = !stores_are_sound(stores);
    if (stores->arena.state != ARENA_OK) {
        struct failure failure;
        fail_arena(&failure, &stores->arena, settings->limits.held_bytes);
        return complain("%s", failure.message);
    }
    return listing->has_groups ? STATUS_FAULTS : STATUS_PASSED;
}

static enum status run(const struct settings *settings)
{
    bool has_paths = settings->operand_count > 0 || settings->files_from != NULL;
    if (!has_paths && settings->index == NULL) {
        return complain(
            "duplicates needs paths, --index INDEX, or both; see modscope duplicates --help");
    }
    /* The paths get a temporary index as the first store, and --index then is the second. */
    struct stores stores = {
        .count = (size_t)has_paths + (settings->index != NULL), has_paths, settings->limits};
    struct listing listing = {0};
    enum status status = settings->index != NULL ? database_open(&stores.databases[has_paths],
                                                                 settings->index, ACCESS_READ)
                                                 : STATUS_PASSED;
    if (status == STATUS_PASSED && has_paths) {
        status = database_open(stores.databases, NULL, ACCESS_TEMPORARY);
    }
    if (status == STATUS_PASSED && has_paths && !is_given(settings, OPTION_SAMPLES)) {
        /* Only that option reads it, and it is the dearest to fill. */
        finish_query(start_query(stores.databases, "DROP INDEX samples_by_head", NULL, 0));
    }
    if (status == STATUS_PASSED &&
        (status = reporter_open(&listing.reporter, settings, "duplicates")) == STATUS_PASSED) {
        if (has_paths) {
            struct index_totals totals = {0};
            status = update_index(stores.databases, settings, settings->operands,
                                  settings->operand_count, &totals);
            listing.reporter.is_complete = totals.is_complete;
        }
        status = worse(status, list_groups(&stores, settings, &listing));
        status = worse(status, reporter_close(&listing.reporter));
    }
    arena_free(&stores.arena);
    return worse(status,
                 worse(database_close(&stores.databases[0]), database_close(&stores.databases[1])));
}

const struct command duplicates_command = {
    "duplicates",
    "Find copies and versions of one song, and say which to keep",
    "  modscope duplicates [OPTION]... PATH...\n"
    "  modscope duplicates --index INDEX [OPTION]... [PATH...]\n",
    "Groups modules with the same bytes, the same song, or most of their music in common. With\n"
    "an index and paths, only groups with one of the paths are listed. Exit status 1 means that\n"
    "there is a group.\n",
    "  modscope duplicates collection/\n"
    "  modscope duplicates --index archive.db upload.mod\n"
    "  modscope duplicates --index archive.db --samples -o copies.html\n",
    REPORT_OPTIONS | BATCH_OPTIONS | BIT(OPTION_INDEX) | BIT(OPTION_SAMPLES),
    0,
    SIZE_MAX,
    run,
};

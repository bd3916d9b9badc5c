#include "cli/work/examining.h"

enum status load_side_file(struct settings *settings, struct arena *arena)
{
    const char *path = settings->side_file_path;
    struct sibling *side = path != NULL ? ARENA_NEW(arena, struct sibling, 1) : NULL;
    settings->side_file = side;
    if (side == NULL) {
        return path != NULL ? complain_of_memory() : STATUS_PASSED;
    }
    if (strcmp(path, "none") != 0) {
        *side = read_sibling(path, &settings->limits, arena);
    }
    return has_failed(&side->failure) ? complain_about(path, NULL, side->failure.message)
                                      : STATUS_PASSED;
}

struct examine_options examine_options_for(const struct settings *settings)
{
    return (struct examine_options){.limits = settings->limits,
                                    .ignored = settings->ignored,
                                    .find_sibling = find_sibling,
                                    .side_file = settings->side_file,
                                    .wants_hash = is_given(settings, OPTION_HASH)};
}

static bool names_startrekker(const char *option)
{
    return option != NULL && strstr(option, "startrekker") != NULL;
}

struct examine_options load_options_for(const struct settings *settings)
{
    return (struct examine_options){.limits = settings->limits,
                                    .find_sibling = find_sibling,
                                    .side_file = settings->side_file,
                                    .expects_side_file = names_startrekker(settings->profile) ||
                                                         names_startrekker(settings->player) ||
                                                         names_startrekker(settings->players),
                                    .loads_only = true};
}

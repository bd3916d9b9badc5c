#include "replay/players/player.h"

#include "replay/profiles.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Positions and times add up each library's rounding, so they are left to those who ask for them.
 * docs/traces.md gives the reason for each figure. */
static const struct {
    const char *name;
    struct tolerances tolerances;
    uint64_t columns;
} adapters[] = {
    {"libxmp", {.cents = 15, .volume = DECIMAL_ONE}, BIT(COLUMN_PERIOD) | BIT(COLUMN_VOLUME)},
    {"libmikmod", {.cents = 25, .volume = DECIMAL_ONE}, BIT(COLUMN_RATE) | BIT(COLUMN_VOLUME)},
    {"libopenmpt", {.tempo = DECIMAL_ONE / 2}, 0},
};

static const uint64_t always_compared = BIT(COLUMN_PATTERN) | BIT(COLUMN_SPEED) | BIT(COLUMN_TEMPO);

static bool add_word(struct player *player, struct arena *arena, char *word)
{
    char **words = arena_extend(arena, player->words, player->word_count, sizeof *words);
    if (words != NULL) {
        words[player->word_count++] = word;
        player->words = words;
    }
    return words != NULL;
}

/* Copies one word over itself without its quotes and backslashes. NULL if a quote stays open. */
static char *take_word(char *in)
{
    char *out = in;
    char quote = '\0';
    for (; *in != '\0' && (quote != '\0' || (*in != ' ' && *in != '\t')); in++) {
        if (quote == '\0' && (*in == '\'' || *in == '"')) {
            quote = *in;
        } else if (*in == quote) {
            quote = '\0';
        } else {
            in += *in == '\\' && quote != '\'' && in[1] != '\0' && strchr("\\\"' ", in[1]) != NULL;
            *out++ = *in;
        }
    }
    char *rest = in + (*in != '\0');
    *out = '\0';
    return quote == '\0' ? rest : NULL;
}

static bool split_command(struct player *player, struct arena *arena, const char *command,
                          struct failure *failure)
{
    char *rest = arena_string(arena, command);
    char *placeholder = arena_string(arena, "{}");
    if (rest == NULL || placeholder == NULL) {
        return fail_memory(failure);
    }
    while (*(rest += strspn(rest, " \t")) != '\0') {
        char *word = rest;
        rest = take_word(word);
        if (rest == NULL) {
            return fail_invalid(failure,
                                "the command of player \"%s\" has a quote that is not closed; "
                                "close it, or put a backslash before it",
                                player->name);
        }
        add_word(player, arena, word);
    }
    if (player->word_count == 0 && arena->state == ARENA_OK) {
        return fail_invalid(
            failure, "player \"%s\" has no command; write --define-player NAME='program args {}'",
            player->name);
    }
    if (strstr(command, "{}") == NULL) {
        add_word(player, arena, placeholder);
    }
    return arena->state == ARENA_OK || fail_memory(failure);
}

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

/* NULL if the folder has no such program. */
static const char *program_in(struct arena *arena, const char *folder, size_t length,
                              const char *prefix, const char *name)
{
    struct buffer path = {0};
    buffer_printf(&path, "%.*s%s%s%s", (int)length, folder, length > 0 ? "/" : "", prefix, name);
    const char *found = is_program(buffer_string(&path)) ? arena_string(arena, path.data) : NULL;
    arena->state = path.failed ? ARENA_OUT_OF_MEMORY : arena->state;
    buffer_free(&path);
    return found;
}

static const char *search_path(struct arena *arena, const char *name)
{
    if (strchr(name, '/') != NULL) {
        return is_program(name) ? name : NULL;
    }
    const char *folders = getenv("PATH");
    const char *found = NULL;
    for (folders = folders != NULL ? folders : "/usr/bin:/bin"; found == NULL && *folders != '\0';
         folders += *folders == ':') {
        size_t length = strcspn(folders, ":");
        found = program_in(arena, folders, length, "", name);
        folders += length;
    }
    return found;
}

static bool is_reference(const char *name, size_t length)
{
    size_t own = strlen("reference");
    return length >= own && strncmp(name, "reference", own) == 0 &&
           (length == own || name[own] == ':');
}

static bool find_adapter(const struct player_catalogue *catalogue, size_t index,
                         struct player *player, struct failure *failure)
{
    for (const char *const *folder = catalogue->adapter_folders;
         *folder != NULL && player->program == NULL; folder++) {
        player->program =
            program_in(catalogue->arena, *folder, strlen(*folder), "modscope-", player->name);
    }
    if (player->program == NULL) {
        return catalogue->arena->state != ARENA_OK
                   ? fail_memory(failure)
                   : fail_invalid(failure,
                                  "the adapter for %s is not installed; "
                                  "install %s-dev and build modscope again",
                                  player->name, player->name);
    }
    player->is_approximate = true;
    player->tolerances = adapters[index].tolerances;
    player->columns = adapters[index].columns | always_compared;
    return split_command(player, catalogue->arena, player->name, failure);
}

/* The command of the last definition of that name, or NULL. */
static const char *defined_command(const struct player_catalogue *catalogue, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = catalogue->definition_count; i-- > 0;) {
        const char *definition = catalogue->definitions[i];
        if (strncmp(definition, name, length) == 0 && definition[length] == '=') {
            return definition + length + 1;
        }
    }
    return NULL;
}

static size_t adapter_named(const char *name)
{
    size_t index = 0;
    while (index < COUNT_OF(adapters) && strcmp(adapters[index].name, name) != 0) {
        index++;
    }
    return index;
}

bool is_known_player(const struct player_catalogue *catalogue, const char *name)
{
    return is_reference(name, strlen(name)) || defined_command(catalogue, name) != NULL ||
           adapter_named(name) < COUNT_OF(adapters);
}

bool find_player(const struct player_catalogue *catalogue, const char *name, struct player *player,
                 struct failure *failure)
{
    *player = (struct player){.name = name, .columns = UINT64_MAX};
    const char *command = defined_command(catalogue, name);
    if (is_reference(name, strlen(name))) {
        player->profile = strchr(name, ':') != NULL ? strchr(name, ':') + 1 : NULL;
        return player->profile == NULL || profile_exists(player->profile) ||
               fail_invalid(failure, "there is no profile \"%s\"; modscope trace --help lists them",
                            player->profile);
    }
    if (command != NULL) {
        if (!split_command(player, catalogue->arena, command, failure)) {
            return false;
        }
        player->program = search_path(catalogue->arena, player->words[0]);
        return player->program != NULL ||
               fail_invalid(failure,
                            "player \"%s\" needs the program \"%s\", which was not found or is not "
                            "executable; check its path (./ for this folder) and its permissions",
                            name, player->words[0]);
    }
    if (adapter_named(name) < COUNT_OF(adapters)) {
        return find_adapter(catalogue, adapter_named(name), player, failure);
    }
    return fail_invalid(
        failure,
        "there is no player \"%s\"; use reference, reference:PROFILE, libxmp, libmikmod or "
        "libopenmpt, or add one with --define-player",
        name);
}

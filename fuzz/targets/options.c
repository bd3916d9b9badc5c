/* What users type: options, a player's command, and the checks of a conformance case. Each line of
 * the input is a word. No player is started. */
#include "cli/options/options.h"
#include "fuzz/harness.h"
#include "replay/diff/focus.h"
#include "replay/players/player.h"

enum {
    MOST_WORDS = 32
};

static void look_for_players(struct settings *settings)
{
    struct player_catalogue catalogue = {&settings->arena, settings->definitions,
                                         settings->definition_count, (const char *const[]){NULL}};
    struct player player;
    struct failure failure = {0};
    REQUIRE(find_player(&catalogue, settings->player != NULL ? settings->player : "mine", &player,
                        &failure) ||
            has_failed(&failure));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer text = {0};
    char *words[MOST_WORDS + 1] = {0};
    buffer_append(&text, data, size);
    buffer_add_char(&text, '\0');
    char *rest = text.data;
    for (size_t i = 0; i < MOST_WORDS && rest != NULL; i++) {
        words[i] = strsep(&rest, "\n");
    }
    struct focus focus;
    REQUIRE(!parse_focus(&focus, words[0]) || focus.count <= MOST_CHECKS);

    struct settings settings;
    struct failure failure = {0};
    if (parse_options(&settings, BIT(OPTION_COUNT) - 1, words, &failure)) {
        REQUIRE(settings.operand_count + settings.definition_count <= MOST_WORDS);
        look_for_players(&settings);
    } else {
        REQUIRE(has_failed(&failure));
    }
    arena_free(&settings.arena);
    buffer_free(&text);
    return 0;
}

#include "cli/contest/contest.h"

static void suit_player(struct diff_options *options, const struct player *player)
{
    if (player->is_approximate) {
        options->columns &= player->columns;
        options->ignores_silent = true;
        options->tolerances.cents = player->tolerances.cents > options->tolerances.cents
                                        ? player->tolerances.cents
                                        : options->tolerances.cents;
        options->tolerances.volume = (int64_t)max_u64((uint64_t)player->tolerances.volume,
                                                      (uint64_t)options->tolerances.volume);
        options->tolerances.tempo = (int64_t)max_u64((uint64_t)player->tolerances.tempo,
                                                     (uint64_t)options->tolerances.tempo);
    }
}

enum status choose_players(struct contest *contest, const struct settings *settings,
                           struct arena *arena)
{
    char *first = arena_string(arena, settings->players != NULL ? settings->players : "");
    if (first == NULL) {
        return complain_of_memory();
    }
    char *comma = strchr(first, ',');
    if (comma == NULL || strchr(comma + 1, ',') != NULL) {
        return complain("compare needs two players, as in --players reference,libxmp");
    }
    *comma = '\0';
    contest->comparer.labels[SIDE_A] = first;
    contest->comparer.labels[SIDE_B] = comma + 1;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (choose_player(&contest->players[side], contest->comparer.labels[side], settings,
                          arena) != STATUS_PASSED) {
            return STATUS_TROUBLE;
        }
        if (!is_given(settings, OPTION_EXACT)) {
            suit_player(&contest->comparer.options, &contest->players[side]);
        }
    }
    return STATUS_PASSED;
}

bool bout_open(struct bout *bout, const struct contest *contest, struct playback_request request,
               struct failure *failure)
{
    bool are_open = true;
    bout->names = contest->comparer.names;
    request.names = &bout->names;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        request.player = &contest->players[side];
        are_open &= playback_open(&bout->playbacks[side], &request, failure);
        bout->sources[side] = are_open ? bout->playbacks[side].source : NULL;
    }
    return are_open;
}

void bout_close(struct bout *bout)
{
    playback_close(&bout->playbacks[SIDE_A]);
    playback_close(&bout->playbacks[SIDE_B]);
}

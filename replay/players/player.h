/* A player is our own replay, or any program that prints a trace. */
#ifndef MODSCOPE_REPLAY_PLAYERS_PLAYER_H
#define MODSCOPE_REPLAY_PLAYERS_PLAYER_H

#include "replay/diff/diff.h"

struct player {
    const char *name;
    const char *profile; /* of reference:PROFILE, or NULL */
    const char *program; /* a path; NULL for the reference */
    char **words;        /* of the command; {} stands for the module */
    size_t word_count;
    bool is_approximate; /* a built-in adapter, for which the settings below are fair */
    struct tolerances tolerances;
    uint64_t columns;
};

struct player_catalogue {
    struct arena *arena;
    const char *const *definitions; /* NAME=COMMAND */
    size_t definition_count;
    const char *const *adapter_folders; /* ended by NULL */
};

/* Fails if the name is unknown or its program is missing. */
bool find_player(const struct player_catalogue *catalogue, const char *name, struct player *player,
                 struct failure *failure);

/* Whether the name is built in or defined, whatever has become of its program. */
bool is_known_player(const struct player_catalogue *catalogue, const char *name);

#endif

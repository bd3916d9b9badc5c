/* What the adapters share. Each is its own program, so modscope links none of their libraries. */
#ifndef MODSCOPE_REPLAY_PLAYERS_ADAPTERS_ADAPTER_H
#define MODSCOPE_REPLAY_PLAYERS_ADAPTERS_ADAPTER_H

#include <stdbool.h>
#include <stddef.h>

struct adapter_input {
    char *data;
    size_t size;
    int song; /* from 0 */
    long tick_limit;
    const char *path_with_side_file; /* the module's, if it has one; else NULL */
};

/* Loads the module that the command line names, and modscope's settings from the environment. */
bool adapter_begin(int argc, char **argv, struct adapter_input *input);

/* These return the program's exit status. */
int adapter_refuse(struct adapter_input *input, const char *reason);
int adapter_finish(struct adapter_input *input, const char *end);

/* Prints a tab and a number with at most `decimals` (1 or more), without trailing zeros. */
void print_number(double value, int decimals);

#endif

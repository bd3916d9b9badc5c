/* The two players of compare, and their playing of one song. */
#ifndef MODSCOPE_CLI_CONTEST_CONTEST_H
#define MODSCOPE_CLI_CONTEST_CONTEST_H

#include "cli/work/diffing.h"
#include "cli/work/output_folder.h"

struct contest {
    struct comparer comparer;
    struct player players[SIDE_COUNT];
    struct output_folder reduced; /* without a path, unless songs are to be reduced */
};

/* Complains unless it passes. The players live in the arena. */
enum status choose_players(struct contest *contest, const struct settings *settings,
                           struct arena *arena);

/* It must not be moved. */
struct bout {
    struct column_names names;
    struct playback playbacks[SIDE_COUNT];
    struct trace_source *sources[SIDE_COUNT];
};

/* The request's player and names are filled in. Close the bout either way. */
bool bout_open(struct bout *bout, const struct contest *contest, struct playback_request request,
               struct failure *failure);
void bout_close(struct bout *bout);

/* Reduces a song and writes the result, whose name `path` gets. False if the players agree on it,
 * and then there is nothing to free. */
bool reduce_song(struct worker *worker, const struct song_in_hand *song,
                 struct reduction *reduction, struct buffer *path);

/* Writes the whole scorecard. */
enum status run_suite(struct contest *contest, const struct settings *settings);

#endif

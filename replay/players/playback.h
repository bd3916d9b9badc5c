/* One player playing one song, as a trace source. */
#ifndef MODSCOPE_REPLAY_PLAYERS_PLAYBACK_H
#define MODSCOPE_REPLAY_PLAYERS_PLAYBACK_H

#include "replay/players/handover.h"
#include "replay/players/player.h"
#include "replay/players/process.h"
#include "replay/trace/reader.h"
#include "replay/trace/replay_source.h"

struct playback_request {
    const struct player *player;
    const struct module *module;
    const char *path; /* of a regular file that holds exactly the module, or NULL */
    struct replay_options options;
    uint64_t seconds;
    struct column_names *names;
};

/* It points into itself, so it must not be moved. */
struct playback {
    struct trace_source *source;
    struct replay *replay; /* NULL for another program */
    struct replay own_replay;
    struct replay_source own_source;
    struct trace_source limited; /* the reader, cut off at the tick limit */
    struct trace_reader reader;
    struct process process;
    bool has_process;
    struct handover handover;
    uint64_t ticks_left;
};

/* False if modscope itself could not go on. A player that refuses the file, crashes or hangs is a
 * result: its source ends with FAILURE_PLAYER. Close the playback either way. */
bool playback_open(struct playback *playback, const struct playback_request *request,
                   struct failure *failure);
void playback_close(struct playback *playback);

#endif

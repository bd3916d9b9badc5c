/* What the commands that play modules share. */
#ifndef MODSCOPE_CLI_WORK_PLAYING_H
#define MODSCOPE_CLI_WORK_PLAYING_H

#include "cli/work/batch.h"
#include "cli/work/selection.h"
#include "replay/players/playback.h"
#include "replay/trace/writer.h"

#include <limits.h>

/* Of the running program, with its last slash; empty if that is unknown. */
struct folder_name {
    char text[PATH_MAX];
};

struct folder_name own_folder(void);

/* Complains unless it passes. The player lives in the arena. */
enum status choose_player(struct player *player, const char *name, const struct settings *settings,
                          struct arena *arena);

bool is_player_defined(const char *name, const struct settings *settings);

struct replay_options replay_options_for(const struct settings *settings, uint32_t song);

/* NULL for a module that players must get as a copy: by its path, they might find a side file that
 * they are not to take. */
static inline const char *path_for_players(const char *path, const struct settings *settings)
{
    return settings->side_file != NULL ? NULL : path;
}

/* One song of one item of a batch. */
struct song_in_hand {
    const struct item *item;
    const struct examination *examination;
    uint32_t number;
    const char *path;   /* that holds exactly the module, or NULL */
    bool is_over_limit; /* the songs before it have used up the file's ticks */
};

struct song_visitor {
    /* Returns the ticks that it played. */
    uint64_t (*play)(struct worker *worker, const struct song_in_hand *song);
    void (*refuse)(struct worker *worker, const char *member, const char *reason);
    bool wants_hash;
    bool takes_every_song;       /* that the file declares, unless --song picks one */
    const struct player *player; /* whose profile says where subsongs begin */
};

/* Files that are no modules are passed over, unless the command line names them. */
void visit_songs(struct worker *worker, struct item *item, const struct song_visitor *visitor);

struct playback_request playback_request_for(const struct worker *worker,
                                             const struct song_in_hand *song,
                                             const struct player *player,
                                             struct column_names *names);

/* Writes the whole trace. */
void write_trace(struct output *output, struct playback *playback, const struct column_names *names,
                 struct trace_origin origin);

#endif

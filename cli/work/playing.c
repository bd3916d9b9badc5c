#include "cli/work/playing.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

/* Setting up a song costs about as much as this many ticks. */
enum {
    TICKS_PER_SONG = 1000
};

struct folder_name own_folder(void)
{
    struct folder_name folder = {""};
    if (readlink("/proc/self/exe", folder.text, sizeof folder.text - 1) > 0) {
        folder.text[text_base_name(folder.text) - folder.text] = '\0';
    }
    return folder;
}

/* Adapters stand beside the program in a build folder, and under libexec once installed. */
enum status choose_player(struct player *player, const char *name, const struct settings *settings,
                          struct arena *arena)
{
    struct folder_name own = own_folder();
    char installed_folder[2 * PATH_MAX];
    snprintf(installed_folder, sizeof installed_folder, "%s%s", own.text,
             MODSCOPE_ADAPTERS_FROM_PROGRAM);
    const char *const folders[] = {own.text, installed_folder, NULL};
    struct player_catalogue catalogue = {arena, settings->definitions, settings->definition_count,
                                         folders};
    struct failure failure;
    return find_player(&catalogue, name != NULL ? name : "reference", player, &failure)
               ? STATUS_PASSED
               : complain("%s", failure.message);
}

bool is_player_defined(const char *name, const struct settings *settings)
{
    return is_known_player(
        &(struct player_catalogue){NULL, settings->definitions, settings->definition_count}, name);
}

struct replay_options replay_options_for(const struct settings *settings, uint32_t song)
{
    return (struct replay_options){settings->profile, settings->clock, song,
                                   settings->limits.song_ticks,
                                   .held_bytes = settings->limits.held_bytes};
}

/* Where the profile does not suit the file, playing its first song says so. */
static uint32_t count_songs(struct worker *worker, const struct song_in_hand *song,
                            const struct song_visitor *visitor)
{
    const struct settings *settings = worker->task->settings;
    const struct module *module = &song->examination->module;
    if (!is_given(settings, OPTION_SUBSONGS)) {
        return visitor->takes_every_song ? module->song_count : 1;
    }
    struct replay_options options = replay_options_for(settings, 1);
    options.profile = visitor->player->profile != NULL ? visitor->player->profile : options.profile;
    struct failure failure;
    uint32_t count = replay_count_songs(module, &options, &failure);
    if (count == 0 && failure.kind != FAILURE_INVALID) {
        visitor->refuse(worker, song->item->member, failure.message);
        return 0;
    }
    return max_u32(count, 1);
}

static void visit_module(struct worker *worker, struct song_in_hand song,
                         const struct song_visitor *visitor)
{
    const struct settings *settings = worker->task->settings;
    uint32_t first = settings->song > 0 ? (uint32_t)settings->song : 1;
    uint32_t last = settings->song == 0 ? count_songs(worker, &song, visitor) : first;
    uint64_t ticks = 0;
    for (song.number = first; song.number <= last && worker_checkpoint(worker); song.number++) {
        song.is_over_limit = ticks >= settings->limits.file_ticks;
        ticks += TICKS_PER_SONG + visitor->play(worker, &song);
    }
}

void visit_songs(struct worker *worker, struct item *item, const struct song_visitor *visitor)
{
    struct examine_options options = load_options_for(worker->task->settings);
    options.wants_hash = visitor->wants_hash && item->detection.layout != NULL;
    struct examination examination;
    examine_item(&examination, item, &options);
    bool is_on_disk = item->member == NULL && !is_standard_input(worker->path);
    if (examination.is_module && examination.module.song_count > 0) {
        visit_module(
            worker,
            (struct song_in_hand){item, &examination, 0, is_on_disk ? worker->path : NULL, false},
            visitor);
    } else if (examination.is_module &&
               (is_named(worker, item) || !format_has(&examination.module, FORMAT_INSTRUMENT))) {
        visitor->refuse(worker, item->member,
                        "it holds no song to play; modscope inspect shows what it does hold");
    } else if (examination_verdict(&examination) == VERDICT_UNREADABLE || is_named(worker, item)) {
        visitor->refuse(worker, item->member, explain_no_module(&examination).message);
    }
    examination_free(&examination);
}

struct playback_request playback_request_for(const struct worker *worker,
                                             const struct song_in_hand *song,
                                             const struct player *player,
                                             struct column_names *names)
{
    const struct settings *settings = worker->task->settings;
    return (struct playback_request){player,
                                     &song->examination->module,
                                     path_for_players(song->path, settings),
                                     replay_options_for(settings, song->number),
                                     settings->limits.player_seconds,
                                     names};
}

void write_trace(struct output *output, struct playback *playback, const struct column_names *names,
                 struct trace_origin origin)
{
    struct trace_writer writer;
    struct buffer text = {0};
    trace_writer_begin(&writer, playback->source, names, playback->replay, origin, &text);
    for (bool has_more = true; has_more;) {
        has_more = trace_writer_continue(&writer, &text);
        has_more &= output_take(output, &text);
    }
    trace_writer_free(&writer);
    buffer_free(&text);
}

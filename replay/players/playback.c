#include "replay/players/playback.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

enum {
    SETTING_COUNT = 5
};

/* A player's own failure says more than the broken trace that it left. */
static void take_over_failure(struct playback *playback)
{
    const struct stream *stream = &playback->process.stream;
    const struct failure *reading = &playback->reader.source.failure;
    struct failure *failure = &playback->limited.failure;
    if (stream_failed(stream) && stream->failure.kind != FAILURE_INVALID) {
        *failure = stream->failure;
    } else if (reading->kind == FAILURE_MEMORY) {
        *failure = *reading;
    } else if (has_failed(reading)) {
        failure_set(failure, FAILURE_PLAYER, "its output is no trace: %s", reading->message);
    } else if (!playback->reader.has_ticks) {
        failure_set(failure, FAILURE_PLAYER, "it printed the column names, but no tick");
    }
    hide_own_path(&playback->handover, failure->message);
}

static bool read_limited(struct trace_source *source, struct trace_tick *tick)
{
    struct playback *playback =
        (struct playback *)((char *)source - offsetof(struct playback, limited));
    struct trace_source *reader = &playback->reader.source;
    if (has_failed(&source->failure)) {
        return false;
    }
    if (!reader->read(reader, tick)) {
        take_over_failure(playback);
        const char *end = reader->header[HEADER_END];
        snprintf(source->header[HEADER_END], HEADER_VALUE_SIZE, "%s",
                 end[0] != '\0' ? end : "the player stopped");
        return false;
    }
    if (playback->ticks_left-- == 0) {
        snprintf(source->header[HEADER_END], HEADER_VALUE_SIZE, "%s", song_end_name(END_LIMIT));
        return false;
    }
    return true;
}

static char *keep_text(struct arena *arena, struct buffer *text)
{
    char *kept = arena_string(arena, buffer_string(text));
    arena->state = text->failed ? ARENA_OUT_OF_MEMORY : arena->state;
    buffer_free(text);
    return kept;
}

static char **build_arguments(const struct player *player, const char *path, struct arena *arena)
{
    char **arguments = ARENA_NEW(arena, char *, player->word_count + 1);
    for (size_t i = 0; arguments != NULL && i < player->word_count; i++) {
        struct buffer word = {0};
        const char *rest = player->words[i];
        for (const char *mark = strstr(rest, "{}"); mark != NULL; mark = strstr(rest, "{}")) {
            /* A name that starts with a dash must not pass for an option. */
            buffer_printf(&word, "%.*s%s%s", (int)(mark - rest), rest, path[0] == '-' ? "./" : "",
                          path);
            rest = mark + 2;
        }
        buffer_add(&word, rest);
        arguments[i] = keep_text(arena, &word);
    }
    return arguments;
}

static bool is_set_among(char *const *settings, const char *setting)
{
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (settings[i] != NULL &&
            strncmp(settings[i], setting, strcspn(settings[i], "=") + 1) == 0) {
            return true;
        }
    }
    return false;
}

/* Ours replace any of the same name, since programs differ on which of two they take. */
static char **build_environment(const struct replay_options *options, const char *side_path,
                                struct arena *arena)
{
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    char **environment = ARENA_NEW(arena, char *, SETTING_COUNT + count + 1);
    if (environment == NULL) {
        return NULL;
    }
    struct buffer settings[SETTING_COUNT] = {{0}};
    buffer_printf(&settings[0], "MODSCOPE_SONG=%u", options->song);
    buffer_printf(&settings[1], "MODSCOPE_MAX_TICKS=%" PRIu64, options->tick_limit);
    buffer_printf(&settings[2], "MODSCOPE_CLOCK=%s",
                  options->clock != CLOCK_OF_PROFILE ? clock_name(options->clock) : "");
    buffer_printf(&settings[3], "MODSCOPE_PROFILE=%s",
                  options->profile != NULL ? options->profile : "");
    buffer_printf(&settings[4], "MODSCOPE_SIDE_FILE=%s", side_path);
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        environment[i] = keep_text(arena, &settings[i]);
    }
    for (size_t i = 0, kept = SETTING_COUNT; i < count; i++) {
        if (!is_set_among(environment, environ[i])) {
            environment[kept++] = environ[i];
        }
    }
    return environment;
}

static bool start_program(struct playback *playback, const struct playback_request *request,
                          struct failure *failure)
{
    struct handover *handover = &playback->handover;
    if (!handover_open(handover, request->module, request->path, failure)) {
        return false;
    }
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct process_request start = {
        .program = request->player->program,
        .arguments = build_arguments(request->player, handover->path, &arena),
        .environment = build_environment(&request->options, handover->side_path, &arena),
        .seconds = request->seconds,
    };
    playback->has_process = arena.state == ARENA_OK
                                ? process_start(&playback->process, &start, failure)
                                : fail_memory(failure);
    arena_free(&arena);
    return playback->has_process;
}

static bool open_program(struct playback *playback, const struct playback_request *request,
                         struct failure *failure)
{
    if (!start_program(playback, request, failure)) {
        return false;
    }
    bool has_header =
        trace_reader_open(&playback->reader, &playback->process.stream, request->names);
    playback->limited = playback->reader.source;
    playback->limited.read = read_limited;
    playback->limited.read_twin = NULL;
    playback->ticks_left = request->options.tick_limit;
    playback->source = &playback->limited;
    if (!has_header || playback->reader.next == NULL) {
        take_over_failure(playback);
    }
    char(*header)[HEADER_VALUE_SIZE] = playback->limited.header;
    hide_own_path(&playback->handover, header[HEADER_MODULE]);
    if (header[HEADER_PLAYER][0] == '\0') {
        snprintf(header[HEADER_PLAYER], HEADER_VALUE_SIZE, "%s", request->player->name);
    }
    snprintf(header[HEADER_SONG], HEADER_VALUE_SIZE, "%u", request->options.song);
    return true;
}

bool playback_open(struct playback *playback, const struct playback_request *request,
                   struct failure *failure)
{
    playback->replay = NULL;
    playback->has_process = false;
    playback->handover = (struct handover){0};
    if (request->player->program != NULL) {
        return open_program(playback, request, failure);
    }
    struct replay_options options = request->options;
    options.profile = request->player->profile != NULL ? request->player->profile : options.profile;
    playback->limited = (struct trace_source){.read = read_limited};
    playback->source = &playback->limited;
    struct failure *refusal = &playback->limited.failure;
    if (!replay_can_play(request->module, &options, refusal)) {
        /* It is a result, as another player's would be. */
        refusal->kind = refusal->kind == FAILURE_INVALID ? FAILURE_PLAYER : refusal->kind;
        return true;
    }
    if (!replay_open(&playback->own_replay, request->module, &options, failure)) {
        return false;
    }
    playback->replay = &playback->own_replay;
    replay_source_open(&playback->own_source, playback->replay);
    playback->source = &playback->own_source.source;
    return true;
}

void playback_close(struct playback *playback)
{
    if (playback->replay != NULL) {
        replay_close(playback->replay);
    }
    if (playback->has_process) {
        trace_reader_close(&playback->reader);
        process_stop(&playback->process);
    }
    handover_close(&playback->handover);
}

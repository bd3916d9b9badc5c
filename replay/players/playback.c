#include "replay/players/playback.h"

#include "core/io/file.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    SETTING_COUNT = 4
};

/* The path of a file in memory differs from run to run, and our output must not. */
static void hide_memory_path(const struct playback *playback, char *text)
{
    size_t length = strlen(playback->memory_path);
    for (char *path = NULL; length > 0 && (path = strstr(text, playback->memory_path)) != NULL;) {
        path[0] = '{';
        path[1] = '}';
        memmove(path + 2, path + length, strlen(path + length) + 1);
    }
}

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
    hide_memory_path(playback, failure->message);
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

/* A member is handed over as a file in memory, so that it never touches the disk. The path goes
 * through our own process, and so also works where a wrapper closes what it has inherited. */
static bool share_in_memory(struct playback *playback, struct bytes bytes, struct failure *failure)
{
    playback->memory_file = memfd_create("module", MFD_CLOEXEC);
    int error = playback->memory_file >= 0 ? write_whole(playback->memory_file, bytes) : errno;
    snprintf(playback->memory_path, sizeof playback->memory_path, "/proc/%d/fd/%d", (int)getpid(),
             playback->memory_file);
    return error == 0 || fail_errno(failure, "cannot hand the module to the player", error,
                                    "unpack it to a file first");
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
static char **build_environment(const struct replay_options *options, struct arena *arena)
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

    if (request->path == NULL && !share_in_memory(playback, request->module->file, failure)) {
        return false;
    }

    struct arena arena = arena_with_budget(UINT64_MAX);
    struct process_request start = {
        .program = request->player->program,
        .arguments = build_arguments(
            request->player, request->path != NULL ? request->path : playback->memory_path, &arena),
        .environment = build_environment(&request->options, &arena),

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
    hide_memory_path(playback, header[HEADER_MODULE]);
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
    playback->memory_file = -1;
    playback->memory_path[0] = '\0';
    if (request->player->program != NULL) {
        return open_program(playback, request, failure);
    }
    struct replay_options options = request->options;
    options.profile = request->player->profile != NULL ? request->player->profile : options.profile;
    playback->limited = (struct trace_source){.read = read_limited};
    playback->source = &playback->limited;
    if (!replay_can_play(request->module, &options, &playback->limited.failure)) {
        playback->limited.failure.kind =
            FAILURE_PLAYER; /* a refusal, as another player's would be */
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
    if (playback->memory_file >= 0) {
        close(playback->memory_file);
    }
}

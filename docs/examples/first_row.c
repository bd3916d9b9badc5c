/* Prints the findings of the module that is named, and what each channel does on its first tick.
 * Build: cc first_row.c $(pkg-config --cflags --libs modscope) */
#include <modscope/modscope.h>

#include <stdio.h>
#include <stdlib.h>

static int print_first_tick(const modscope_module *module)
{
    modscope_replay *replay = NULL;
    modscope_status status =
        modscope_replay_start(module, 1, NULL, MODSCOPE_CLOCK_DEFAULT, &replay);
    if (status != MODSCOPE_OK) {
        fprintf(stderr, "%s\n", modscope_status_text(status));
        return 2;
    }
    const modscope_tick *tick = modscope_replay_step(replay);
    for (uint32_t number = 1; tick != NULL && number <= tick->channels; number++) {
        const modscope_channel *channel = modscope_replay_channel(replay, number);
        printf("channel %u: period %g, volume %g\n", number, channel->period, channel->volume);
    }
    modscope_replay_free(replay);
    return 0;
}

/* NULL if it cannot be read. */
static void *read_file(const char *name, size_t *size)
{
    FILE *file = fopen(name, "rb");
    long length = file != NULL && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    void *bytes = length >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)length + 1) : NULL;
    if (bytes != NULL && (*size = fread(bytes, 1, (size_t)length, file)) != (size_t)length) {
        free(bytes);
        bytes = NULL;
    }
    if (bytes == NULL) {
        perror(name);
    }
    if (file != NULL) {
        fclose(file);
    }
    return bytes;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: first_row MODULE\n", stderr);
        return 2;
    }
    size_t size = 0;
    void *bytes = read_file(argv[1], &size);
    if (bytes == NULL) {
        return 2;
    }
    modscope_module *module = NULL;
    modscope_status status = modscope_load(bytes, size, NULL, &module);
    free(bytes); /* the module has its own copy */
    if (status != MODSCOPE_OK) {
        fprintf(stderr, "%s: %s\n", argv[1], modscope_status_text(status));
        return 2;
    }
    for (size_t i = 0; i < modscope_get_info(module)->findings; i++) {
        const modscope_finding *finding = modscope_get_finding(module, i);
        printf("%s at %llu: %s\n", finding->rule, (unsigned long long)finding->offset,
               finding->message);
    }
    int result = print_first_tick(module);
    modscope_free(module);
    return result;
}

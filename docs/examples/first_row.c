/* Prints a module's findings, and what each channel does on its first tick.
 * Build: cc first_row.c $(pkg-config --cflags --libs modscope) */
#include <modscope/modscope.h>

#include <stdio.h>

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

int main(void)
{
    static unsigned char bytes[8 << 20];
    size_t size = fread(bytes, 1, sizeof bytes, stdin);
    modscope_module *module = NULL;
    modscope_status status = modscope_load(bytes, size, NULL, &module);
    if (status != MODSCOPE_OK) {
        fprintf(stderr, "%s\n", modscope_status_text(status));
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

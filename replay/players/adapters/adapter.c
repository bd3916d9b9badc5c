#include "replay/players/adapters/adapter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_TICK_LIMIT = 2000000
};

static long setting(const char *name, long otherwise)
{
    const char *text = getenv(name);
    long value = text != NULL ? strtol(text, NULL, 10) : 0;
    return value > 0 ? value : otherwise;
}

bool adapter_begin(int argc, char **argv, struct adapter_input *input)
{
    *input =
        (struct adapter_input){.song = (int)setting("MODSCOPE_SONG", 1) - 1,
                               .tick_limit = setting("MODSCOPE_MAX_TICKS", DEFAULT_TICK_LIMIT)};
    if (argc != 2) {
        fprintf(stderr,
                "usage: %s MODULE\nPrints a trace. Run it through modscope trace --player.\n",
                argv[0]);
        return false;
    }
    const char *side_file = getenv("MODSCOPE_SIDE_FILE");
    input->path_with_side_file = side_file != NULL && side_file[0] != '\0' ? argv[1] : NULL;
    FILE *file = fopen(argv[1], "rb");
    long size = file != NULL && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    input->data = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size + 1) : NULL;
    if (input->data == NULL) {
        perror("cannot read the module");
    } else {
        input->size = fread(input->data, 1, (size_t)size, file);
    }
    if (file != NULL) {
        fclose(file);
    }
    return input->data != NULL;
}

int adapter_refuse(struct adapter_input *input, const char *reason)
{
    fprintf(stderr, "%s\n", reason);
    free(input->data);
    return EXIT_FAILURE;
}

int adapter_finish(struct adapter_input *input, const char *end)
{
    printf("# end: %s\n", end);
    free(input->data);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

void print_number(double value, int decimals)
{
    char text[64];
    snprintf(text, sizeof text, "\t%.*f", decimals, value);
    size_t length = strlen(text);
    while (text[length - 1] == '0') {
        length--;
    }
    fwrite(text, 1, length - (text[length - 1] == '.'), stdout);
}

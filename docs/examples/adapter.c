/* A whole player adapter: any program that prints a trace will do.
 * Build: cc adapter.c -lxmp -o my-xmp */
#include <stdio.h>
#include <xmp.h>

int main(int argc, char **argv)
{
    xmp_context player = xmp_create_context();
    if (argc != 2 || xmp_load_module(player, argv[1]) != 0 ||
        xmp_start_player(player, 44100, 0) != 0) {
        fputs("cannot load the module\n", stderr); /* modscope reports the last line */
        return 1;
    }
    struct xmp_module_info module;
    struct xmp_frame_info now;
    xmp_get_module_info(player, &module);
    printf("# modscope-trace 1\n# player: my libxmp %s\n", xmp_version);
    printf("order\trow\ttick\tchannel\tperiod\tvolume\n");
    while (xmp_play_frame(player) == 0) {
        xmp_get_frame_info(player, &now);
        if (now.loop_count > 0) {
            break;
        }
        for (int i = 0; i < module.mod->chn; i++) {
            printf("%d\t%d\t%d\t%d\t%.3f\t%d\n", now.pos, now.row, now.frame, i + 1,
                   now.channel_info[i].period / 4096.0, now.channel_info[i].volume);
        }
    }
    xmp_free_context(player);
    return 0;
}

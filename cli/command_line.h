/* From the command line to a command, and the help that describes them. */
#ifndef MODSCOPE_CLI_COMMAND_LINE_H
#define MODSCOPE_CLI_COMMAND_LINE_H

int run_command_line(int argc, char **argv);

#endif

/* modscope baseline: hands over to record or check. */
#include "cli/baseline/manifest.h"
#include "cli/commands/command.h"

static enum status run(const struct settings *settings)
{
    if (settings->operand_count < 2) {
        return complain(
            "baseline needs record or check, and then its folder; see modscope baseline --help");
    }
    if (strcmp(settings->operands[0], "check") == 0) {
        return check_baseline(settings);
    }
    if (strcmp(settings->operands[0], "record") != 0) {
        return complain("baseline takes record or check, not \"%s\"; see modscope baseline --help",
                        settings->operands[0]);
    }
    if ((settings->given & (DIFF_OPTIONS | REPORT_OPTIONS)) != 0) {
        return complain("baseline record stores whole traces and writes no report; give those "
                        "options to baseline check");
    }
    return record_baseline(settings);
}

const struct command baseline_command = {
    "baseline",
    "Store a player's traces, and later report what has changed",
    "  modscope baseline record DIR [OPTION]... PATH...\n"
    "  modscope baseline check DIR [OPTION]... PATH...\n",
    "record stores a trace of each song in DIR; if it is interrupted, the old baseline stays "
    "whole.\n"
    "check plays them again, with the recorded settings unless you give others, and reports what "
    "has\n"
    "changed, is new or is missing. It never runs a stored command, so define your player again.\n",
    "  modscope baseline record golden/ --define-player mine='./myplayer {}' --player mine songs/\n"
    "  modscope baseline check golden/ --define-player mine='./myplayer {}' songs/\n",
    REPORT_OPTIONS | BATCH_OPTIONS | REPLAY_OPTIONS | (DIFF_OPTIONS & ~BIT(OPTION_EXACT)) |
        BIT(OPTION_PLAYER),
    3,
    SIZE_MAX,
    run,
};

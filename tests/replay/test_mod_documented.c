/* MOD as its format documents describe it, mistakes included. */
#include "tests/support/replay_case.h"

#define DOC "documented"

static const struct replay_case cases[] = {
    {"NTSC pitch goes with 50 Hz ticks",
     DOC,
     {.patterns = {"C-2 01"}},
     "rate: 8363.425; time: 0 20 40"},
    {"periods play as stored", DOC, {.patterns = {"p430 01"}}, "period: 430"},
    {"finetune is a 96th of an octave: 415.8157 to the nearest 256th",
     DOC,
     {.patterns = {"C-2 01 E54"}},
     "period: 415.81640625"},
    {"0xy adds half-tones", DOC, {.patterns = {"C-2 01 047"}}, "period: 428 339 285 428"},
    {"slides keep to 113..856",
     DOC,
     {.patterns = {"C-2 01 1FF|C-2 01 2FF"}},
     "period: 428 173 113 113; period/2: 428 683 856 856"},
    {"3xy moves on each later tick",
     DOC,
     {.patterns = {"C-2 01; D-2 . 310"}},
     "period@6: 428 412 396 381"},
    {"4xy is ProTracker's",
     DOC,
     {.patterns = {"C-2 01 448; . . 400"}},
     "period: 428 428 434 439 442 443 428 442"},
    {"8xy does nothing", DOC, {.patterns = {"C-2 01 880"}}, "left: 255; position: 0 167"},
    {"9xy counts once", DOC, {.patterns = {"C-2 01 902; C-2 . 900"}}, "trigger: 512 -*5 512"},
    {"C00 stops the sample", DOC, {.patterns = {"C-2 01; . . C00; . . C40"}}, "sample: 1*6 0*12"},
    {"E00 turns the filter on", DOC, {.patterns = {". . E00; . . E01"}}, "filter: 1*6 0"},
    {"E6y plays y times in all", DOC, {.patterns = {"; . . E62"}}, "rows: 0.0 0.1 0.0 0.1 0.2"},
    {"E61 plays once", DOC, {.patterns = {"; . . E61"}}, "ticks: 384"},
    {"E8y stops", DOC, {.patterns = {"; . . E80"}}, "ticks: 7; end: stop"},
    {"EEy waits y more rows", DOC, {.patterns = {". . EE2"}}, "row: 0*18 1"},
    {"EF8 inverts every 128 / 8 ticks",
     DOC,
     {.patterns = {"C-2 03 EF8"}},
     "inverted: -*15 513 -*15 514"},
    {"F20 is a speed and F21 a tempo",
     DOC,
     {.patterns = {". . F20; . . F21"}},
     "speed: 32*33; tempo: 125*32 33"},
    {"F00 stops", DOC, {.patterns = {". . F00"}}, "ticks: 1; end: stop"},
    {"Startrekker has only speeds",
     DOC,
     {.tag = "FLT4", .patterns = {". . F40"}},
     "speed: 64; tempo: 125"},
    {"a 15-sample file has only speeds, and no tempo byte",
     DOC,
     {.tag = "ST15", .patterns = {". . F40"}, .restart = 180},
     "speed: 64; time: 0 20"},
    {"a 15-sample file has the usual effects",
     DOC,
     {.tag = "ST15", .patterns = {"C-2 01 147"}},
     "period: 428 357"},
    {"a 15-sample file's loop start counts words",
     DOC,
     {.tag = "ST15", .patterns = {"C-3 03"}},
     "position: 0 334 669 1003 1338 1672 2007 1317"},
};

START_TEST(plays_as_described)
{
    check_replay_case(&cases[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, plays_as_described, cases);
}

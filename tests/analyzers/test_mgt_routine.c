/* The note on cells that sounded different on MegaTracker's own routine. */
#include "formats/model/cell.h"
#include "tests/support/examined.h"
#include "tests/support/suite.h"

enum {
    SAME = -1
};

static const struct {
    const char *pattern;
    int row;           /* of the one cell that is noted, in channel 1 */
    const char *words; /* from its message */
} cases[] = {
    {"C-4 01; ^^^", 1, "period"},
    {"C-4 01 . 1C 0200", SAME, NULL},
    {"C-4 01; B-7 . . 01 2000", 1, "period was 16777"},
    {"B-7 01 . 01 1000", SAME, NULL},
    {"C-4 01; B-7 . . 11 2000", 1, "period was 16777"},
    {"B-7 01; . . . 11 2000", 1, "period was 16777"},
    {"B-7 01; C-4 . . 11 2000", SAME, NULL},
    {"C-0 01 . 02 FFFF", SAME, NULL},
    {"C-4 01 . 09 0010", 0, "trigger"},
    {"C-4 02; C-4 01 . 09 0041", 1, "trigger"},
    {"C-4 02; C-4 01 . 09 0040", SAME, NULL},
    {"C-4 03; C-4 01 . 09 0061", 1, "trigger"},
    {"C-4 01; C-4 02 . 09 0080", 1, "trigger"},
    {"C-4 01; C-4 02 . 09 0030; C-4 01; C-4 02 . 09 0030", SAME, NULL},
    {"C-4 02; C-4 02 . 09 0080", SAME, NULL},
    {"C-4 01; . . . 09 0010", SAME, NULL},
    {"C-4 01 . 09 0000", SAME, NULL},
    {"C-4 01; ^^^; C-4 01 . 09 0010", 1, "period"},
    {"C-4 01 . 0C 8000", 0, "volume"},
    {"C-4 01 . 0C 7FFF", SAME, NULL},
    {"C-4 01 . 15 0300", 0, "period"},
    {"C-4 01 . 15 0000", SAME, NULL},
    {"C-4 02 . 19 0309", 0, "volume"},
    {"C-4 02 . 19 030D", 0, "volume"},
    {"C-4 01 . 19 0309", SAME, NULL},
    {"C-4 02 . 19 0009", SAME, NULL},
    {"C-4 02 . 19 0609", SAME, NULL},
    {"C-4 03 . 19 030E", 0, "volume"},
    {"C-4 03 . 19 030F", 0, "volume"},
    {"C-4 02 . 19 030F", SAME, NULL},
    {"C-4 01 20; . 01 . 19 060F", 1, "volume"},
    {"C-4 01; . . 20 19 060F", SAME, NULL},
    {"C-4 02; . . 91 19 060F", 1, "volume"},
    {"C-4 01 31; . . 81 19 060F", SAME, NULL},
    {"C-4 01 2E; C-4 . 71 19 030F", 1, "volume"},
    {"C-4 01 . 19 0107", SAME, NULL},
    {"C-4 01; C-5 . . 1D 0200", 1, "period"},
    {"C-4 01; C-5 . . 1D 0100", SAME, NULL},
    {"C-4 01; C-5 . . 1D 0100|. . . 0F 0100", 1, "period"},
    {"C-4 01; C-4 . . 1D 0300", SAME, NULL},
    {"C-5 01 . 1D 0300", 0, "period"},
    {"C-4 03 . 1F 0800", 0, "inverted"},
    {"C-4 03 . 1F 0000", SAME, NULL},
    {"C-4 01 . 20 1000", 0, "period"},
    {"C-4 01 . 20 0400", SAME, NULL},
    {"C-4 01 . 21 1000", 0, "period"},
    {"C-4 01 . 21 0400", SAME, NULL},
    {"C-4 01 . 21 1000|. . . 0F 0300", SAME, NULL},
    {"C-4 01 . 22 4400", SAME, NULL},
    {"C-4 01 . 23 0001", 0, "period"},
    {"C-4 01 . 23 0101", SAME, NULL},
    {"C-4 01 . 24 0001", 0, "period"},
    {"C-4 01 . 24 0100", SAME, NULL},
    {"C-4 01 . 35 0001", 0, "left"},
    {"C-4 01 . 36 0000", 0, "left"},
    {"C-4 01 C7 36 0000", SAME, NULL},
    {"C-4 01 . 37 7FFF", 0, "rate was 50066"},
    {"C-4 01 . 37 0400", 0, "rate was 50066"},
    {"C-4 01 . 37 8000", SAME, NULL},
    {"C-4 01 . 37 FFFF", SAME, NULL},
    {"C-4 03; . . . 38 0000", 1, "another part"},
    {"C-4 03 . 38 0000", 0, "another part"},
    {"C-4 03; C-4 02 . 38 0000", SAME, NULL},
    {"C-4 01; . . . 38 0000", SAME, NULL},
    {"C-4 01 . 39 0000", 0, "trigger"},
    /* Column Fx hides tick 0 on the routine and here alike. */
    {"C-4 01; . . F1 39 0000; . . F1 1F 0800; . . F1 24 0001; . . F1 37 2000", SAME, NULL},
    {"C-4 01; . . F1 23 0001", 1, "period"},
    /* A cell is noted once, however often it plays. */
    {"B-7 01 . 01 2000; . . . 16 0003", 0, "period was 16777"},
};

/* Fails the test if there are several. */
static const struct finding *examine(struct examined *song, struct sketch sketch)
{
    examined_build(song, sketch);
    examined_run(song);
    const struct examination *examination = &song->examination;
    const struct finding *found = NULL;
    for (size_t i = 0; i < examination->findings.count; i++) {
        const struct finding *finding = &examination->findings.items[i];
        if (finding->rule == RULE_MGT_ROUTINE_DIFFERS) {
            ck_assert_msg(found == NULL, "%s: a second note: %s", sketch.patterns[0],
                          finding->message);
            found = finding;
        }
    }
    return found;
}

START_TEST(notes_the_cells_that_differed)
{
    struct examined song;
    const char *pattern = cases[_i].pattern;
    const struct finding *found =
        examine(&song, (struct sketch){FORMAT_MGT, .patterns = {pattern}});
    ck_assert_msg((found == NULL) == (cases[_i].row == SAME), "%s: %s", pattern,
                  found != NULL ? found->message : "no note");
    if (found != NULL) {
        struct span cell =
            cell_span(&song.examination.module, pattern_track(&song.examination.module, 0, 0),
                      (uint32_t)cases[_i].row);
        ck_assert_msg(strstr(found->message, cases[_i].words) != NULL, "%s: %s", pattern,
                      found->message);
        ck_assert_int_eq(found->row.value, cases[_i].row);
        ck_assert_int_eq(found->channel.value, 1);
        ck_assert_uint_eq(found->at.offset, cell.offset);
    }
    examined_free(&song);
}
END_TEST

START_TEST(notes_a_ping_pong_loop)
{
    struct examined song;
    const struct finding *found = examine(
        &song,
        (struct sketch){FORMAT_MGT, .patterns = {"C-4 01"},
                        .samples = {{.length = 64, .loop_length = 64, .is_ping_pong = true}}});
    ck_assert(found != NULL && found->sample.value == 1);
    examined_free(&song);
}
END_TEST

START_TEST(notes_a_cell_of_a_later_music)
{
    struct examined song;
    const struct finding *found =
        examine(&song, (struct sketch){FORMAT_MGT, .patterns = {"C-4 01", "|C-4 01 . 09 0010"},
                                       .orders = {"0", "0 1"}});
    ck_assert(found != NULL && found->song.value == 2 && found->order.value == 1 &&
              found->channel.value == 2);
    examined_free(&song);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, notes_the_cells_that_differed, cases);
    tcase_add_test(tests, notes_a_ping_pong_loop);
    tcase_add_test(tests, notes_a_cell_of_a_later_music);
}

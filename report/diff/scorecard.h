/* The report of compare --suite: each case, then the scores by profile and effect. */
#ifndef MODSCOPE_REPORT_DIFF_SCORECARD_H
#define MODSCOPE_REPORT_DIFF_SCORECARD_H

#include "replay/diff/focus.h"
#include "report/document.h"
#include "report/terminal.h"

enum grade {
    GRADE_PASSED,
    GRADE_FAILED,
    GRADE_REFUSED,   /* a player refused the module, crashed or hung */
    GRADE_UNCHECKED, /* a player prints nothing that the case looks at */
    GRADE_COUNT
};

struct scored_case {
    const char *path, *profile, *format, *effect, *sentence;
    enum grade grade;
    struct focused_result result;
    struct failure refusal;
};

/* Cases of one profile and format lie together, and within them those of one effect. */
struct scorecard {
    const char *sides[SIDE_COUNT]; /* clean text */
    struct scored_case *cases;
    size_t count;
};

void write_scorecard(struct document *document, const struct scorecard *card);
void print_scorecard(const struct terminal *terminal, const struct scorecard *card);

#endif

#include "replay/render/steps.h"

#include "replay/render/maths.h"

#include <string.h>

/* A Kaiser window that passes to 0.38 of the rate, and is 70 dB down from 0.52. */
#define CUT_OFF 0.45
#define KAISER_BETA 7.0

enum {
    POINTS = STEP_TAPS * STEP_PHASES
};

static double impulse_at(double time)
{
    double edge = 2 * time / STEP_TAPS;
    return sine(2 * PI * CUT_OFF * time) / time *
           bessel_of_root(KAISER_BETA * KAISER_BETA * (1 - edge * edge));
}

void shape_steps(struct step_shapes *shapes)
{
    double sums[POINTS + 1] = {0};
    for (int i = 0; i < POINTS; i++) {
        sums[i + 1] = sums[i] + impulse_at((i + 0.5 - POINTS / 2.0) / STEP_PHASES);
    }
    for (int phase = 0; phase <= STEP_PHASES; phase++) {
        for (int tap = 0; tap < STEP_TAPS; tap++) {
            shapes->taps[phase][tap] =
                (float)(sums[(tap + 1) * STEP_PHASES - phase] / sums[POINTS] - (tap > STEP_DELAY));
        }
    }
}

static void add_ripple(float *restrict ripples, const float *restrict early,
                       const float *restrict late, float early_share, float late_share)
{
    for (int tap = 0; tap < STEP_TAPS; tap++) {
        ripples[tap] += early[tap] * early_share + late[tap] * late_share;
    }
}

void add_step(struct staircase *stairs, const struct step_shapes *shapes, double time, int32_t rise)
{
    int32_t point = (int32_t)(time * STEP_PHASES);
    float late_share = (float)((time * STEP_PHASES - point) * rise);
    uint32_t frame = (uint32_t)point / STEP_PHASES;
    uint32_t phase = (uint32_t)point % STEP_PHASES;
    stairs->rises[frame + STEP_DELAY + 1] += rise;
    add_ripple(stairs->ripples + frame, shapes->taps[phase], shapes->taps[phase + 1],
               (float)rise - late_share, late_share);
}

void take_stairs(struct staircase *stairs, float (*frames)[2], unsigned side, uint32_t count,
                 float gain)
{
    int32_t level = stairs->level;
    for (uint32_t i = 0; i < count; i++) {
        level += stairs->rises[i];
        frames[i][side] = ((float)level + stairs->ripples[i]) * gain;
    }
    stairs->level = level;
    memmove(stairs->rises, stairs->rises + count, STEP_TAPS * sizeof *stairs->rises);
    memset(stairs->rises + STEP_TAPS, 0, count * sizeof *stairs->rises);
    memmove(stairs->ripples, stairs->ripples + count, STEP_TAPS * sizeof *stairs->ripples);
    memset(stairs->ripples + STEP_TAPS, 0, count * sizeof *stairs->ripples);
}

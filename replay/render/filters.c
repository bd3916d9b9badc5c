#include "replay/render/filters.h"

#include "replay/render/maths.h"

/* From the parts of the A500 rev 6A and the A1200 rev 1D4. */
static const struct {
    double low_pass, high_pass;
} cut_offs[] = {[MODEL_A500] = {4421, 5.128}, [MODEL_A1200] = {34419, 5.319}};
#define LED_CUT_OFF 3090.5
#define LED_QUALITY 0.6602

/* Keeps the states from decaying into subnormal numbers, which are slow. */
#define BIAS 1e-9

/* The poles are the analogue ones. The zero makes the gain right at 0 Hz and at a quarter of the
 * rate, where the analogue filter passes `power`; the bilinear transform would lose decibels there.
 */
static struct low_pass matched_filter(double a1, double a2, double power)
{
    double sum = 1 + a1 + a2;
    double difference = square_root(2 * power * ((1 - a2) * (1 - a2) + a1 * a1) - sum * sum);
    return (struct low_pass){(sum + difference) / 2, (sum - difference) / 2, a1, a2};
}

static struct low_pass one_pole(double cut_off, double rate)
{
    double ratio = rate / 4 / cut_off;
    return matched_filter(-exponential(-2 * PI * cut_off / rate), 0, 1 / (1 + ratio * ratio));
}

static struct low_pass two_poles(double cut_off, double quality, double rate)
{
    double angle = 2 * PI * cut_off / rate;
    double damping = 1 / (2 * quality);
    double radius = exponential(-damping * angle);
    double square = (rate / 4 / cut_off) * (rate / 4 / cut_off);
    return matched_filter(-2 * radius * cosine(angle * square_root(1 - damping * damping)),
                          radius * radius,
                          1 / ((1 - square) * (1 - square) + square / (quality * quality)));
}

struct filters filters_of(enum amiga_model model, uint32_t rate)
{
    if (model == MODEL_CLEAN) {
        return (struct filters){model};
    }
    return (struct filters){model, one_pole(cut_offs[model].low_pass, rate),
                            two_poles(LED_CUT_OFF, LED_QUALITY, rate),
                            1 - exponential(-2 * PI * cut_offs[model].high_pass / rate)};
}

static inline double pass_low(struct low_pass *filter, unsigned side, double in)
{
    double *state = filter->state[side];
    double out = filter->b0 * in + state[0];
    state[0] = filter->b1 * in + state[1] - filter->a1 * out;
    state[1] = -filter->a2 * out;
    return out;
}

/* The LED filter runs even while it is off, so that switching it on does not click. */
void filter_frames(struct filters *filters, float (*frames)[2], uint32_t count, bool has_led)
{
    struct filters own = *filters;
    for (uint32_t i = 0; own.model != MODEL_CLEAN && i < count; i++) {
        for (unsigned side = 0; side < 2; side++) {
            double level = pass_low(&own.fixed, side, frames[i][side] + BIAS);
            double dimmed = pass_low(&own.led, side, level);
            level = (has_led ? dimmed : level) - own.high_pass_state[side];
            own.high_pass_state[side] += own.high_pass_share * level;
            frames[i][side] = (float)level;
        }
    }
    *filters = own;
}

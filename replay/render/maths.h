/* The few real functions that rendering needs. They are here because programs link the static
 * libmodscope with nothing but the C library. */
#ifndef MODSCOPE_REPLAY_RENDER_MATHS_H
#define MODSCOPE_REPLAY_RENDER_MATHS_H

#define PI 3.14159265358979323846

double sine(double angle);
double exponential(double power);

/* 0 for a negative number. */
double square_root(double value);

/* The modified Bessel function I0, of the root of `square`. */
double bessel_of_root(double square);

static inline double cosine(double angle)
{
    return sine(angle + PI / 2);
}

#endif

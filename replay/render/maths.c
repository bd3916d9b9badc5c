#include "replay/render/maths.h"

enum {
    TERMS = 24,
    HALVINGS = 8,
    NEWTON_STEPS = 64
};

double sine(double angle)
{
    angle -= 2 * PI * (double)(long)(angle / (2 * PI));
    double term = angle;
    double sum = angle;
    for (int n = 1; n < TERMS; n++) {
        term *= -angle * angle / (2 * n * (2 * n + 1));
        sum += term;
    }
    return sum;
}

double exponential(double power)
{
    double term = 1;
    double sum = 1;
    for (int n = 1; n < TERMS; n++) {
        term *= power / (1 << HALVINGS) / n;
        sum += term;
    }
    for (int i = 0; i < HALVINGS; i++) {
        sum *= sum;
    }
    return sum;
}

double square_root(double value)
{
    double root = 1;
    for (int i = 0; i < NEWTON_STEPS && value > 0; i++) {
        root = (root + value / root) / 2;
    }
    return value > 0 ? root : 0;
}

double bessel_of_root(double square)
{
    double term = 1;
    double sum = 1;
    for (int n = 1; n < TERMS; n++) {
        term *= square / (4 * n * n);
        sum += term;
    }
    return sum;
}

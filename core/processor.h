/* A file whose name ends in _avx2.c is compiled for AVX2 on x86-64, and may be called only where
 * this says so. Each has a plain twin. */
#ifndef MODSCOPE_CORE_PROCESSOR_H
#define MODSCOPE_CORE_PROCESSOR_H

/* The wide function where the processor can run it, and else the plain one. */
#ifdef __x86_64__
#define WIDEST(avx2, plain) (__builtin_cpu_supports("avx2") ? (avx2) : (plain))
#else
#define WIDEST(avx2, plain) (plain)
#endif

#endif

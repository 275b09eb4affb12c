/* The caller's floating-point mode changes no bit of an answer, and is as it was after the call. */
// Needs glibc: feenableexcept is a GNU extension.
// No valgrind: it has neither floating-point traps nor flushing to zero.
#define _GNU_SOURCE
#include <fenv.h>

#include "support/jobs.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
static unsigned control(void) { return _mm_getcsr(); }
static void flush_to_zero(void) { _mm_setcsr(control() | 0x8040); /* results and operands */ }
#elif defined(__aarch64__)
#include <fpu_control.h>
static unsigned control(void) {
    fpu_control_t word;
    _FPU_GETCW(word);
    return word;
}
static void flush_to_zero(void) { _FPU_SETCW(control() | 1u << 24); }
#else
#error "the library guards the floating-point mode on x86-64 and AArch64 only"
#endif

/* As gfortran's -ffpe-trap=invalid,zero,overflow. */
static void trap(void) { feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); }
static void round_upward(void) { fesetround(FE_UPWARD); }
static void raise_a_flag(void) { feraiseexcept(FE_DIVBYZERO); }

static void (*const modes[])(void) = {trap, flush_to_zero, round_upward, raise_a_flag};

typedef struct {
    unsigned control;
    int rounding, traps, flags;
} state;

static state current(void) { return (state){control(), fegetround(), fegetexcept(), fetestexcept(FE_ALL_EXCEPT)}; }

static bool is_current(const state *expected) {
    state now = current();
    return memcmp(&now, expected, sizeof now) == 0;
}

static state enter(int mode) {
    fesetenv(FE_DFL_ENV);
    modes[mode]();
    return current();
}

static int32_t the_callback_runs_in_the_caller_s_mode(void *expected, double fraction) {
    (void)fraction;
    return !CHECK(is_current(expected));
}

static void a_job_has_the_same_bits_in_every_mode(job j) {
    j.options.threads = 3;
    mpencil_solution *usual = finish(&j);
    for (int mode = 0; mode < LENGTH(modes); mode++) {
        CASE("%s, mode %d", j.name, mode);
        state before = enter(mode);
        j.options.progress = the_callback_runs_in_the_caller_s_mode, j.options.user = &before;
        mpencil_solution *s = finish(&j);
        CHECK(same_bits(s, usual));
        mpencil_solution_free(s);
        CHECK(is_current(&before));
        fesetenv(FE_DFL_ENV);
    }
    mpencil_solution_free(usual);
    free(j.p.a);
}

static void the_other_calls_and_errors_keep_the_mode(int mode) {
    CASE("mode %d", mode);
    pencil p = paper_example(3), bad = paper_example(3);
    bad.a[0] = NAN;
    const mpencil_complex lambda[] = {1, -2, -3};
    mpencil_solution *refined, *of_batch;
    int64_t nullity;
    int32_t status;
    state before = enter(mode);
    CHECK(mpencil_refine(ARGUMENTS(p), lambda, NULL, NULL, &refined) == MPENCIL_OK);
    CHECK(mpencil_null_space(ARGUMENTS(p), lambda, NULL, NULL, 0, &nullity) == MPENCIL_OK && nullity == 1);
    CHECK(mpencil_solve_batch(p.m, p.n, p.r, 1, p.a, p.m, NULL, &of_batch, &status) == MPENCIL_OK);
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(bad), NULL, &solution), MPENCIL_NOT_FINITE, "NaN");
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), OPTIONS(.tolerance = NAN), &solution), MPENCIL_INVALID_ARGUMENT, "NaN");
    CHECK(is_current(&before));
    fesetenv(FE_DFL_ENV);
    mpencil_solution_free(refined);
    mpencil_solution_free(of_batch);
    free(p.a);
    free(bad.a);
}

int main(void) {
    for (int which = 0; which < JOBS; which++) {
        a_job_has_the_same_bits_in_every_mode(new_job(which, which == RESULTANT ? THREADED_N : 8));
    }
    job subnormal = new_job(RESULTANT, 4);
    subnormal.name = "subnormal entries";
    for (int64_t k = 0; k < entries(subnormal.p); k++) subnormal.p.a[k] *= 1e-310;
    a_job_has_the_same_bits_in_every_mode(subnormal);
    for (int mode = 0; mode < LENGTH(modes); mode++) the_other_calls_and_errors_keep_the_mode(mode);
    return failures != 0;
}

/* The caller's floating-point mode changes no bit of an answer, and is as it was after the call. */
// Needs glibc: feenableexcept is a GNU extension.
// Also on Windows: it sets the register itself there.
// No valgrind: it has neither floating-point traps nor flushing to zero.
#define _GNU_SOURCE
#include <fenv.h>

#include "support/jobs.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
static uint64_t registers(void) { return _mm_getcsr(); }
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | 0x8040); /* results and operands */ }
/* Unlike fesetround, it leaves the x87 unit alone, as the library does. */
static void truncate_results(void) { _MM_SET_ROUNDING_MODE(_MM_ROUND_TOWARD_ZERO); }
/* A flag that fenv.h does not name: an operand was subnormal. */
static void set_the_other_bits(void) { _mm_setcsr(_mm_getcsr() | 0x2); }
/* mingw-w64's fesetenv leaves MXCSR as it is. */
static void reset(void) { fesetenv(FE_DFL_ENV), _mm_setcsr(0x1f80); }
enum { TRAPS_ARE_OPTIONAL = false };
#ifdef _WIN32
/* The masks of the traps lie seven bits above their flags, and for the x87 unit at their places. */
static void feenableexcept(int traps) {
    uint16_t control = 0x37f & ~traps;
    __asm__ volatile("fnclex; fldcw %0" : : "m"(control));
    _mm_setcsr(_mm_getcsr() & ~(traps << 7));
}

static int fegetexcept(void) { return ~_mm_getcsr() >> 7 & FE_ALL_EXCEPT; }
#endif
#elif defined(__aarch64__)
#include <fpu_control.h>
static uint64_t registers(void) {
    fpu_control_t control, flags;
    _FPU_GETCW(control);
    _FPU_GETFPSR(flags);
    return (uint64_t)control << 32 | flags;
}
static void set_bits(uint64_t bits) {
    uint64_t both = registers() | bits;
    _FPU_SETCW(both >> 32);
    _FPU_SETFPSR(both & UINT32_MAX);
}
static void flush_to_zero(void) { set_bits(1ull << (32 + 24)); }
static void truncate_results(void) { fesetround(FE_TOWARDZERO); }
/* What fenv.h does not name: the mode in which all NaNs are alike, and the flag for a subnormal operand. */
static void set_the_other_bits(void) { set_bits(1ull << (32 + 25) | 1 << 7); }
/* fesetenv would leave those two as they are. */
static void reset(void) {
    _FPU_SETCW(0);
    _FPU_SETFPSR(0);
}
/* Most cores have none, and ignore the request. */
enum { TRAPS_ARE_OPTIONAL = true };
#else
#error "the library guards the floating-point mode on x86-64 and AArch64 only"
#endif

/* As gfortran's -ffpe-trap=invalid,zero,overflow. */
static void trap(void) { feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); }
static void round_upward(void) { fesetround(FE_UPWARD); }
static void raise_a_flag(void) { feraiseexcept(FE_DIVBYZERO); }

static void (*const modes[])(void) = {trap, flush_to_zero, round_upward, raise_a_flag, set_the_other_bits};

typedef struct {
    uint64_t registers;
    int64_t rounding, traps, flags;
} state;

static state current(void) { return (state){registers(), fegetround(), fegetexcept(), fetestexcept(FE_ALL_EXCEPT)}; }

static bool is_current(const state *expected) {
    state now = current();
    return memcmp(&now, expected, sizeof now) == 0;
}

static state enter(int mode) {
    reset();
    state usual = current();
    modes[mode]();
    CHECK(!is_current(&usual) || (modes[mode] == trap && TRAPS_ARE_OPTIONAL));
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
        reset();
    }
    mpencil_solution_free(usual);
    free(j.p.a);
}

typedef struct {
    state expected;
    job inner;
    const mpencil_solution *usual;
    double fraction;
} meddler;

static int32_t meddle(void *user, double fraction) {
    meddler *m = user;
    CHECK(is_current(&m->expected));
    CHECK(fraction >= m->fraction);
    m->fraction = fraction;
    truncate_results();
    flush_to_zero();
    state changed = current();
    mpencil_solution *s = finish(&m->inner);
    CHECK(is_current(&changed) && same_bits(s, m->usual));
    mpencil_solution_free(s);
    return 0;
}

static void a_callback_may_change_the_mode_and_call_the_library(int mode) {
    CASE("mode %d", mode);
    job j = new_job(RESULTANT, 4);
    mpencil_solution *usual = finish(&j);
    meddler m = {.inner = j, .usual = usual};
    j.options.progress = meddle, j.options.user = &m;
    m.expected = enter(mode);
    mpencil_solution *s = finish(&j);
    CHECK(is_current(&m.expected));
    reset();
    CHECK(same_bits(s, usual) && m.fraction == 1);
    mpencil_solution_free(s);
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
    reset();
    mpencil_solution_free(refined);
    mpencil_solution_free(of_batch);
    free(p.a);
    free(bad.a);
}

int main(void) {
    /* An emulator is a hundred times slower. */
    int64_t n = getenv("MPENCIL_RUNNER") ? 4 : 8;
    for (int which = 0; which < JOBS; which++) {
        a_job_has_the_same_bits_in_every_mode(new_job(which, which == RESULTANT ? THREADED_N : n));
    }
    job subnormal = new_job(RESULTANT, 4);
    subnormal.name = "subnormal entries";
    for (int64_t k = 0; k < entries(subnormal.p); k++) subnormal.p.a[k] *= 1e-310;
    a_job_has_the_same_bits_in_every_mode(subnormal);
    for (int mode = 0; mode < LENGTH(modes); mode++) {
        a_callback_may_change_the_mode_and_call_the_library(mode);
        the_other_calls_and_errors_keep_the_mode(mode);
    }
    return failures != 0;
}

/* Checks that print nothing while they hold. A test program returns `failures != 0`. */
#ifndef CHECK_H
#define CHECK_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mpencil.h"

/* A program that loads the library itself has its own way to the message. */
#ifndef LAST_ERROR
#define LAST_ERROR mpencil_last_error
#endif

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

static atomic_int failures;

/* Names the case in hand, for a failure inside a loop or a helper. */
static _Thread_local char current_case[200];
#define CASE(...) snprintf(current_case, sizeof current_case, __VA_ARGS__)

static inline bool check_at(const char *file, int line, const char *function, bool holds, const char *text) {
    if (!holds) {
        failures++;
        fprintf(stderr, "%s:%d: %s [%s]: not true: %s\n    last error: %s\n", file, line, function, current_case,
                text, LAST_ERROR());
    }
    return holds;
}

#define CHECK(condition) check_at(__FILE__, __LINE__, __func__, (condition), #condition)

/* For what the rest of the test cannot do without. */
#define REQUIRE(condition) (CHECK(condition) ? (void)0 : exit(1))

static inline bool error_has(const char *words) { return strstr(LAST_ERROR(), words) != NULL; }

/* `call` writes to `output`. It must fail with `status`, say `words`, and leave NULL there. */
#define CHECK_NO_OUTPUT(type, output, call, status, words) \
    do {                                                   \
        type stale, *output = &stale;                      \
        CHECK((call) == (status));                         \
        CHECK(error_has(words));                           \
        CHECK(output == NULL);                             \
    } while (0)
#define CHECK_REFUSED(call, status, words) CHECK_NO_OUTPUT(mpencil_solution, solution, call, status, words)
#define CHECK_NO_MODELS(call, status, words) CHECK_NO_OUTPUT(mpencil_models, models, call, status, words)

#define OPTIONS(...) (&(mpencil_options){.size = sizeof(mpencil_options), __VA_ARGS__})

static inline bool under_valgrind(void) { return getenv("MPENCIL_UNDER_VALGRIND") != NULL; }

/* Valgrind is some fifty times slower, so the tests take smaller sizes and fewer rounds under it. */
static inline int sized(int native, int reduced) { return under_valgrind() ? reduced : native; }

#endif

/* Runs part of a test in a process of its own. */
#ifndef CHILD_H
#define CHILD_H

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

/* A child that lives this long has deadlocked: its work takes about a second. */
enum { DEADLOCK_SECONDS = 600 };

/* What the body returns in a forked child, or 128 plus the signal that ends it. */
static inline int in_a_child(int (*body)(void *), void *argument) {
    pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        alarm(DEADLOCK_SECONDS);
        _exit(body(argument));
    }
    int status;
    REQUIRE(waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* Lets the address space grow by so many bytes, on Linux. */
static inline void limit_growth(double room) {
    unsigned long pages;
    FILE *sizes = fopen("/proc/self/statm", "r");
    REQUIRE(sizes && fscanf(sizes, "%lu", &pages) == 1 && fclose(sizes) == 0);
    rlim_t limit = pages * sysconf(_SC_PAGESIZE) + (rlim_t)room;
    REQUIRE(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);
}

#endif

/* Counts the threads that the process starts, by standing in front of pthread_create. Needs _GNU_SOURCE. */
#ifndef THREADS_H
#define THREADS_H

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <unistd.h>

#include "check.h"

static atomic_int threads_started;
/* While this is set, the system seems to have no threads left. */
static atomic_bool threads_are_refused;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *) = dlsym(RTLD_NEXT, __func__);
    if (threads_are_refused) return EAGAIN;
    threads_started++;
    return create(thread, attributes, body, argument);
}

/* The kernel lists a thread for a moment after it is joined, so this waits for up to ten seconds. */
static inline bool this_is_the_only_thread(void) {
    for (int attempt = 0; attempt < 10000; attempt++, usleep(1000)) {
        DIR *tasks = opendir("/proc/self/task");
        REQUIRE(tasks != NULL);
        int count = 0;
        for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
        closedir(tasks);
        if (count == 1) return true;
    }
    return false;
}

#endif

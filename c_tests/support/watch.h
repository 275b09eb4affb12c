/* A progress callback that checks each fraction, and cancels from a given one. */
#ifndef WATCH_H
#define WATCH_H

#include "check.h"

/* A `stop` above 1 never cancels. */
typedef struct {
    double stop, last;
    bool cancelled;
} watch;

static inline int32_t rise_until_stop(void *user, double fraction) {
    watch *w = user;
    CHECK(!w->cancelled && w->last <= fraction && fraction <= 1);
    w->last = fraction;
    return w->cancelled = fraction >= w->stop;
}

/* Options with this watch, and any further fields. */
#define WATCHED(w, ...) OPTIONS(.progress = rise_until_stop, .user = (w), __VA_ARGS__)

#endif

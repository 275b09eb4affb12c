/* Counts the bytes on the heap, by standing in front of glibc's allocator. Valgrind replaces these functions
 * with its own, so under it the counts stay zero and its leak check takes their place. They stay zero without glibc too. */
#ifndef HEAP_H
#define HEAP_H

#include <errno.h>

#include "check.h"

atomic_llong heap_blocks, heap_bytes, heap_peak;

#ifdef __GLIBC__
#include <malloc.h>

static inline bool heap_is_counted(void) { return !under_valgrind(); }

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

/* The library asks whether memory can be had by a malloc that it frees at once and never touches. So the
 * latest block from malloc enters the peak only when something else happens on the heap. */
static _Thread_local void *latest;

static void note_peak(void) {
    if (heap_bytes > heap_peak) heap_peak = heap_bytes;
    latest = NULL;
}

static void *counted(void *block) {
    note_peak();
    heap_blocks += block != NULL;
    heap_bytes += malloc_usable_size(block);
    return block;
}

static void *discounted(void *block) {
    if (block != latest) note_peak();
    heap_blocks -= block != NULL;
    heap_bytes -= malloc_usable_size(block);
    return block;
}

void *malloc(size_t size) { return latest = counted(__libc_malloc(size)); }
void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }
void *realloc(void *block, size_t size) { return counted(__libc_realloc(discounted(block), size)); }
void *aligned_alloc(size_t alignment, size_t size) { return counted(__libc_memalign(alignment, size)); }
void free(void *block) { __libc_free(discounted(block)); }

int posix_memalign(void **block, size_t alignment, size_t size) {
    return (*block = aligned_alloc(alignment, size)) ? 0 : ENOMEM;
}
#else
static inline bool heap_is_counted(void) { return false; }
#endif

/* Runs the tests twice, and returns the program's exit status. The first round makes what the library keeps, such as the
 * message, and the second must keep nothing. */
static inline int run_without_leaks(void (*tests)(void)) {
    tests();
    if (!heap_is_counted()) return failures != 0;
    long long blocks = heap_blocks;
    tests();
    CHECK(heap_blocks == blocks);
    return failures != 0;
}

#endif

/* Memory that faults when it is written, or read. */
#ifndef PAGES_H
#define PAGES_H

#include "check.h"

typedef enum { NO_ACCESS, READ_ONLY } protection;

#ifdef _WIN32
/* These are declared here, as windows.h takes many common names. */
__declspec(dllimport) void *VirtualAlloc(void *, size_t, unsigned long, unsigned long);
__declspec(dllimport) int VirtualProtect(void *, size_t, unsigned long, unsigned long *);

static inline size_t page_size(void) { return 4096; }

static inline char *new_pages(size_t bytes) {
    enum { RESERVE_AND_COMMIT = 0x3000, READ_WRITE = 4 };
    char *pages = VirtualAlloc(NULL, bytes, RESERVE_AND_COMMIT, READ_WRITE);
    REQUIRE(pages);
    return pages;
}

static inline void protect(void *pages, size_t bytes, protection kind) {
    REQUIRE(VirtualProtect(pages, bytes, kind == NO_ACCESS ? 1 : 2, &(unsigned long){0}));
}
#else
#include <sys/mman.h>
#include <unistd.h>

static inline size_t page_size(void) { return sysconf(_SC_PAGESIZE); }

static inline char *new_pages(size_t bytes) {
    char *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(pages != MAP_FAILED);
    return pages;
}

static inline void protect(void *pages, size_t bytes, protection kind) {
    REQUIRE(mprotect(pages, bytes, kind == NO_ACCESS ? PROT_NONE : PROT_READ) == 0);
}
#endif

static inline const void *unreadable_page(void) {
    char *page = new_pages(1);
    protect(page, 1, NO_ACCESS);
    return page;
}

#endif

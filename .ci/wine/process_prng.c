/* Rust's standard library seeds its hash tables with this function of Windows 10, which Wine 8 lacks. */
#include <stddef.h>

/* RtlGenRandom, by the name that advapi32.dll exports. */
unsigned char SystemFunction036(void *buffer, unsigned long length);

__declspec(dllexport) int ProcessPrng(unsigned char *buffer, size_t length) {
    return SystemFunction036(buffer, (unsigned long)length);
}

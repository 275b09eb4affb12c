/* bytes = heap_in_use(): what malloc has handed out and not got back, to Octave and the library alike. */
#include <malloc.h>
#include <mex.h>

void mexFunction(int outputs, mxArray *out[], int inputs, const mxArray *in[]) {
    (void)outputs, (void)inputs, (void)in;
    const struct mallinfo2 heap = mallinfo2();
    out[0] = mxCreateDoubleScalar((double)(heap.uordblks + heap.hblkhd));
}

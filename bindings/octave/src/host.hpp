// What differs between MATLAB and Octave while the library calls back: interrupts, and what is thrown.
#pragma once

#include <mex.h>

#ifdef MATLAB_MEX_FILE

#include <new>

#ifdef MPENCIL_HAS_LIBUT
// It has no header. MATLAB acts on the pending interrupt when the gateway returns.
extern "C" bool utIsInterruptPending();
#endif

// MATLAB loads its own libstdc++, which may be older than the compiler's. Since GCC 11 every container calls this
// function, which that of R2024a lacks. std::exception_ptr is avoided for the same reason.
#if defined(__linux__) && defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE >= 11
namespace std {
void __throw_bad_array_new_length() { throw bad_array_new_length(); }
}  // namespace std
#endif

class Host {
public:
    bool interrupted() const {
#ifdef MPENCIL_HAS_LIBUT
        return utIsInterruptPending();
#else
        return false;
#endif
    }

    // Calls feval, and returns whether that succeeded.
    static bool evaluate(mxArray **answer, int count, mxArray *arguments[]) {
        mxArray *error = mexCallMATLABWithTrap(1, answer, count, arguments, "feval");
        if (error) mxDestroyArray(error);
        return !error;
    }

    // The call ends as cancelled.
    void keep() const {}
    void resume() const {}
};

#else

#include <chrono>
#include <exception>

class Host {
public:
    // Octave throws before any statement if an interrupt is pending. From version 10 a MEX file can ask no other way.
    bool interrupted() {
        const auto now = std::chrono::steady_clock::now();
        if (now - asked_ >= std::chrono::milliseconds(10)) {
            asked_ = now;
            mexEvalString("if false, end");
        }
        return false;
    }

    static bool evaluate(mxArray **answer, int count, mxArray *arguments[]) {
        return mexCallMATLAB(1, answer, count, arguments, "feval") == 0;
    }

    // Keeps what is being thrown, and throws it again.
    void keep() { thrown_ = std::current_exception(); }
    void resume() const {
        if (thrown_) std::rethrow_exception(thrown_);
    }

private:
    std::chrono::steady_clock::time_point asked_ = std::chrono::steady_clock::now();
    std::exception_ptr thrown_;
};

#endif

// One call into the library: its options, its progress callback and its status.
//
// Nothing may unwind through the library. So the callback keeps whatever is thrown in it, an interrupt
// included, and cancels; the library cleans up and returns; and check() throws it again.
#pragma once

#include <exception>

#include "arrays.hpp"

#ifdef MATLAB_MEX_FILE
// From libut, which has no header. MATLAB acts on the pending interrupt when the gateway returns.
extern "C" bool utIsInterruptPending();
inline bool interrupted() { return utIsInterruptPending(); }
#else
#include <octave/quit.h>
// Octave throws if an interrupt is pending.
inline bool interrupted() {
    octave_quit();
    return false;
}
#endif

class Call {
public:
    mpencil_options options{};
    int32_t status = MPENCIL_OK;
    std::string message;
    // The error that the user's progress function raised, as a struct.
    mxArray *progress_error = nullptr;

    Call() = default;
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;

    // Takes the struct that read_options.m makes.
    void configure(const mxArray *settings) {
        require(mxIsStruct(settings) && length(settings) == 1, "the gateway expected a struct of options");
        const auto field = [&](const char *name) {
            const mxArray *value = mxGetField(settings, 0, name);
            require(value && !mxIsEmpty(value), std::string("the gateway expected the option ") + name);
            return value;
        };
        options.size = sizeof options;
        options.method = code_of(METHODS, text(field("method")), "opts.method");
        options.threads = static_cast<int32_t>(*integers(field("threads")));
        options.seed = *integers(field("seed"));
        options.tolerance = *doubles(field("tolerance"));
        options.memory_limit = *integers(field("memory_limit"));
        options.progress = report;
        options.user = this;
        options.below_normal_rank = *integers(field("below_normal_rank"));
        options.share_index = *integers(field("share_index"));
        options.share_count = *integers(field("share_count"));
        progress_ = mxGetField(settings, 0, "progress");
    }

    // Takes the library's status. Returns only if there is a result.
    void check(int32_t returned) {
        if (thrown_) std::rethrow_exception(thrown_);
        status = returned;
        if (status != MPENCIL_OK) message = mpencil_last_error();
        if (status < 0) throw Failure{status, message};
    }

private:
    mxArray *progress_ = nullptr;
    std::exception_ptr thrown_;

    static int32_t report(void *user, double fraction) noexcept {
        Call &call = *static_cast<Call *>(user);
        try {
            return interrupted() || (call.progress_ && call.ask_user(fraction));
        } catch (...) {
            call.thrown_ = std::current_exception();
            return 1;
        }
    }

    // The function returns whether to cancel, or the error that it caught.
    bool ask_user(double fraction) {
        mxArray *arguments[] = {progress_, scalar(fraction)}, *answer = nullptr;
        const bool failed = mexCallMATLAB(1, &answer, 2, arguments, "feval") != 0 || !answer;
        mxDestroyArray(arguments[1]);
        if (failed) return true;
        if (mxIsStruct(answer)) {
            progress_error = answer;
            return true;
        }
        const bool cancel = mxIsLogicalScalarTrue(answer);
        mxDestroyArray(answer);
        return cancel;
    }
};

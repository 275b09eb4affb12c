// One call into the library, and the structs that go into it. results.hpp has those that come out.
#pragma once

#include "host.hpp"
#include "settings.hpp"

// The options of a call, its progress callback and its status.
//
// Nothing may unwind through the library. So the callback catches whatever is thrown in it, an interrupt
// included, and cancels; the library cleans up and returns; and check() lets the host go on with it.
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

    // Takes the struct that read_options.m makes. Each option has one line here, and is named nowhere else.
    void configure(const mxArray *given) {
        settings_.open(given);
        settings_.read("method", options.method, METHODS);
        settings_.read("threads", options.threads);
        settings_.read("seed", options.seed);
        settings_.read("tolerance", options.tolerance);
        settings_.read("memory_limit", options.memory_limit);
        progress_ = const_cast<mxArray *>(settings_.find("progress"));
        settings_.read("below_normal_rank", options.below_normal_rank);
        settings_.read("share", options.share_index, options.share_count);
        settings_.read("wanted", options.wanted);
        settings_.read("target_parameter", options.target_parameter);
        settings_.read("target", options.target, options.target_length);
        settings_.read("certify", options.certify);
        settings_.read("finite_only", options.finite_only);
        settings_.read("time_limit", options.time_limit);
        settings_.read("trace", options.trace);
        settings_.read("structure", options.structure);
        settings_.read("noise", options.noise);
        settings_.read("skip_count", options.skip_count);
        index_rows_ = settings_.read_matrix("indices", options.indices, options.indices_length);
        settings_.read("vectors", options.vectors, VECTORS);
        box_rows_ = settings_.read_matrix("box", box_, box_length_);
        settings_.refuse_the_rest();
        options.size = sizeof options;
        options.progress = report;
        options.user = this;
    }

    // The options of a solve in r parameters. The library sees indices as a list, and could not tell its transpose.
    // It cannot see the length of the box either, and so gets that only from here.
    const mpencil_options *options_for(int64_t r) {
        if (box_) {
            require(box_length_ == 2 * r && (box_rows_ == 2 || r == 1),
                    "opts.box is " + std::to_string(box_rows_) + " x " + std::to_string(box_length_ / box_rows_) +
                        "; it must be 2 x " + std::to_string(r) + ", with the lower and the upper end of each parameter");
            options.box = box_;
        }
        const bool is_vector = index_rows_ == 1 || index_rows_ == options.indices_length;
        require(!options.indices || index_rows_ == r || (is_vector && (r == 1 || options.indices_length == r)),
                "opts.indices must have r = " + std::to_string(r) + " rows, and a column for each mode");
        return &options;
    }

    // Takes the library's status. Returns only if there is a result.
    void check(int32_t returned) {
        host_.resume();
        status = returned;
        if (status != MPENCIL_OK) message = mpencil_last_error();
        if (status < 0) throw Failure{status, message};
    }

private:
    Settings settings_;
    int64_t index_rows_ = 0, box_rows_ = 0, box_length_ = 0;
    const double *box_ = nullptr;
    mxArray *progress_ = nullptr;
    Host host_;

    static int32_t report(void *user, double fraction) noexcept {
        Call &call = *static_cast<Call *>(user);
        try {
            return call.host_.interrupted() || (call.progress_ && call.ask_user(fraction));
        } catch (...) {
            call.host_.keep();
            return 1;
        }
    }

    // The function returns whether to cancel, or the error that it caught.
    bool ask_user(double fraction) {
        mxArray *arguments[] = {progress_, scalar(fraction)}, *answer = nullptr;
        const bool failed = !Host::evaluate(&answer, 2, arguments) || !answer;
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

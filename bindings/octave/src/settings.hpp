// Reads the user's options, as read_options.m hands them over: numbers as int64 or double, and text.
#pragma once

#include <cmath>
#include <limits>
#include <list>

#include "arrays.hpp"

// Each read leaves its field alone if the option is missing or empty.
class Settings {
public:
    void open(const mxArray *given) {
        require(mxIsStruct(given) && length(given) == 1, "the gateway expected a struct of options");
        given_ = given;
    }

    // The option's value, or null.
    const mxArray *find(const std::string &name) {
        known_.push_back(name);
        const mxArray *value = mxGetField(given_, 0, name.c_str());
        return value && !mxIsEmpty(value) ? value : nullptr;
    }

    void read(const std::string &name, int64_t &field) {
        if (const mxArray *value = one_number(name)) field = whole(value, 0, name);
    }

    void read(const std::string &name, int32_t &field) {
        int64_t wide = field;
        read(name, wide);
        field = static_cast<int32_t>(wide);
        require(field == wide, "opts." + name + " is " + std::to_string(wide) + ", which is out of range");
    }

    void read(const std::string &name, double &field) {
        const mxArray *value = one_number(name);
        if (!value) return;
        require(!mxIsComplex(value), "opts." + name + " must be one real number");
        field = mxGetScalar(value);
    }

    // A vector. The field points into this object.
    void read(const std::string &name, const mpencil_complex *&field, int64_t &count) {
        const mxArray *value = find(name);
        if (!value) return;
        require(mxIsNumeric(value) && (extent(value, 0) == length(value) || extent(value, 1) == length(value)),
                "opts." + name + " must be one number, or a vector of r numbers");
        count = length(value);
        complexes_.push_back(mxIsInt64(value) ? widened(integers(value), count) : complexes(value));
        field = complexes_.back().data();
    }

    // A matrix of whole numbers, none negative. The field points into this object. Returns the number of rows.
    int64_t read_matrix(const std::string &name, const int64_t *&field, int64_t &count) {
        const mxArray *value = find(name);
        if (!value) return 0;
        require(mxIsNumeric(value) && extent(value, 0) * extent(value, 1) == length(value),
                "opts." + name + " must be a matrix of whole numbers");
        count = length(value);
        integers_.emplace_back();
        for (int64_t k = 0; k < count; k++) {
            const int64_t number = whole(value, k, name);
            require(number >= 0, "opts." + name + "(" + std::to_string(k + 1) + ") is " + std::to_string(number) +
                                     "; it must not be negative");
            integers_.back().push_back(number);
        }
        field = integers_.back().data();
        return extent(value, 0);
    }

    // A matrix of real numbers. The field points into this object. Returns the number of rows.
    int64_t read_matrix(const std::string &name, const double *&field, int64_t &count) {
        const mxArray *value = find(name);
        if (!value) return 0;
        require(mxIsNumeric(value) && !mxIsComplex(value) && extent(value, 0) * extent(value, 1) == length(value),
                "opts." + name + " must be a matrix of real numbers");
        count = length(value);
        reals_.push_back(mxIsInt64(value) ? std::vector<double>(integers(value), integers(value) + count)
                                          : std::vector<double>(doubles(value), doubles(value) + count));
        field = reals_.back().data();
        return extent(value, 0);
    }

    template <typename Code, std::size_t N>
    void read(const std::string &name, Code &field, const Name (&names)[N]) {
        const mxArray *value = find(name);
        if (!value) return;
        require(mxIsChar(value), "opts." + name + " must be a name, as text");
        field = code_of(names, text(value), "opts." + name);
    }

    // [k, count], with k counted from 1.
    void read(const std::string &name, int64_t &index, int64_t &count) {
        const mxArray *value = find(name);
        if (!value) return;
        const std::string form = "opts." + name + " must be [k, count], with k from 1 to count";
        require(mxIsNumeric(value) && length(value) == 2, form);
        const int64_t k = whole(value, 0, name);
        count = whole(value, 1, name);
        require(1 <= k && k <= count, form);
        index = k - 1;
    }

    void refuse_the_rest() const {
        for (int k = 0; k < mxGetNumberOfFields(given_); k++) {
            const std::string name = mxGetFieldNameByNumber(given_, k);
            if (std::find(known_.begin(), known_.end(), name) != known_.end()) continue;
            std::string all;
            for (const std::string &option : known_) all += (all.empty() ? "" : ", ") + option;
            require(false, "opts." + name + " is no option; they are " + all);
        }
    }

private:
    const mxArray *given_ = nullptr;
    std::vector<std::string> known_;
    std::list<std::vector<mpencil_complex>> complexes_;
    std::list<std::vector<double>> reals_;
    std::list<std::vector<int64_t>> integers_;

    static std::vector<mpencil_complex> widened(const int64_t *numbers, int64_t count) {
        const std::vector<double> reals(numbers, numbers + count);
        return {reals.begin(), reals.end()};
    }

    const mxArray *one_number(const std::string &name) {
        const mxArray *value = find(name);
        require(!value || (mxIsNumeric(value) && length(value) == 1), "opts." + name + " must be one number");
        return value;
    }

    static int64_t whole(const mxArray *value, int64_t k, const std::string &name) {
        if (mxIsInt64(value)) return integers(value)[k];
        const double number = mxIsComplex(value) ? NAN : doubles(value)[k];
        require(number == std::trunc(number) && std::abs(number) < -double(std::numeric_limits<int64_t>::min()),
                "opts." + name + " must be whole, and below 2^63 in size");
        return static_cast<int64_t>(number);
    }
};

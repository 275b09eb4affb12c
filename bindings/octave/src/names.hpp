// The header's constants under the names that users see.
#pragma once

#include <mpencil.h>

#include <cstddef>
#include <string>

struct Name {
    int32_t code;
    const char *text;
};

// After "mpencil:", each is the identifier of an error or a warning.
const Name STATUSES[] = {
    {MPENCIL_OK, "ok"},
    {MPENCIL_INCOMPLETE, "incomplete"},
    {MPENCIL_INVALID_ARGUMENT, "invalidArgument"},
    {MPENCIL_NOT_FINITE, "notFinite"},
    {MPENCIL_TOO_LARGE, "tooLarge"},
    {MPENCIL_OUT_OF_MEMORY, "outOfMemory"},
    {MPENCIL_CANCELLED, "cancelled"},
    {MPENCIL_NO_CONVERGENCE, "noConvergence"},
    {MPENCIL_UNSUPPORTED, "unsupported"},
    {MPENCIL_INTERNAL, "internal"},
};

const Name METHODS[] = {
    {MPENCIL_METHOD_AUTO, "auto"},
    {MPENCIL_METHOD_KRONECKER, "kronecker"},
    {MPENCIL_METHOD_RESULTANT, "resultant"},
    {MPENCIL_METHOD_HOMOTOPY, "homotopy"},
};

const Name VECTORS[] = {
    {MPENCIL_VECTORS_RIGHT, "right"},
    {MPENCIL_VECTORS_NONE, "none"},
    {MPENCIL_VECTORS_BOTH, "both"},
};

const Name SCALINGS[] = {
    {MPENCIL_SCALING_ORTHOGONAL, "orthogonal"},
    {MPENCIL_SCALING_INTEGER, "integer"},
};

const Name COMMUTATORS[] = {
    {MPENCIL_COMMUTATOR, "commutator"},
    {MPENCIL_COMMUTATOR_12, "commutator12"},
    {MPENCIL_COMMUTATOR_21, "commutator21"},
    {MPENCIL_ANTICOMMUTATOR, "anticommutator"},
    {MPENCIL_ANTICOMMUTATOR_11, "anticommutator11"},
    {MPENCIL_ANTICOMMUTATOR_22, "anticommutator22"},
};

const Name TRANSFORMS[] = {
    {MPENCIL_TRANSFORM_K, "K"},
    {MPENCIL_TRANSFORM_H, "H"},
    {MPENCIL_TRANSFORM_F, "F"},
    {MPENCIL_TRANSFORM_SD, "SD"},
    {MPENCIL_TRANSFORM_SL, "SL"},
    {MPENCIL_TRANSFORM_SU, "SU"},
    {MPENCIL_TRANSFORM_V, "V"},
    {MPENCIL_TRANSFORM_U, "U"},
};

// Ends a command with an error status.
struct Failure {
    int32_t status;
    std::string message;
};

inline void require(bool condition, const std::string &message) {
    if (!condition) throw Failure{MPENCIL_INVALID_ARGUMENT, message};
}

// A later release of the library may return a code that is not listed here.
template <std::size_t N>
const char *name_of(const Name (&names)[N], int64_t code) {
    for (const Name &name : names) {
        if (name.code == code) return name.text;
    }
    return "unknown";
}

template <std::size_t N>
int32_t code_of(const Name (&names)[N], const std::string &text, const std::string &what) {
    std::string choices;
    for (const Name &name : names) {
        if (text == name.text) return name.code;
        choices += (choices.empty() ? "" : ", ") + std::string(name.text);
    }
    throw Failure{MPENCIL_INVALID_ARGUMENT, what + " is '" + text + "'; it must be one of " + choices};
}

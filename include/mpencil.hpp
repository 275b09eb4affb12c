// mpencil for C++17: values in, values out, and errors as exceptions. mpencil.h says what the fields mean.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_HPP
#define MPENCIL_HPP

// MSVC leaves __cplusplus at its oldest value.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "mpencil.hpp needs C++17 or later: compile with -std=c++17"
#endif

#include <string>

#include "mpencil/applications.hpp"
#include "mpencil/collocation.hpp"
#include "mpencil/critical.hpp"
#include "mpencil/delays.hpp"
#include "mpencil/derivatives.hpp"
#include "mpencil/local.hpp"
#include "mpencil/operators.hpp"
#include "mpencil/reduction.hpp"
#include "mpencil/solvers.hpp"
#include "mpencil/sparse.hpp"
#include "mpencil/sweeps.hpp"
#include "mpencil/systems.hpp"
#include "mpencil/zeros.hpp"

namespace mpencil {

/// The library's version, as "major.minor.patch".
inline std::string version() { return mpencil_version(); }

}  // namespace mpencil

#endif  // MPENCIL_HPP

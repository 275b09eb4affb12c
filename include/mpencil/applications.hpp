// Part of mpencil.hpp: globally optimal models.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_APPLICATIONS_HPP
#define MPENCIL_APPLICATIONS_HPP

#include <vector>

#include "results.hpp"

namespace mpencil {

/// H2-optimal reduction of a transfer function, whose coefficients go by descending powers of s. A model's
/// parameters are its numerator (order) and then its monic denominator (order + 1).
inline Models h2_reduce(const std::vector<double> &numerator, const std::vector<double> &denominator,
                        Index order, const Options &options = {}) {
    return detail::models(options, mpencil_h2_reduce, Index(numerator.size()), numerator.data(),
                          Index(denominator.size()), denominator.data(), order);
}

/// The invertible ARMA(p,q) models (alpha_1..alpha_p, gamma_1..gamma_q) of a series, for q up to 2.
inline Models arma(const std::vector<double> &y, Index p, Index q, const Options &options = {}) {
    return detail::models(options, mpencil_arma, Index(y.size()), y.data(), p, q);
}

/// The ARMA(1,1) models (alpha, gamma) of a series.
inline Models arma11(const std::vector<double> &y, const Options &options = {}) {
    return detail::models(options, mpencil_arma11, Index(y.size()), y.data());
}

/// The second-order least-squares realizations (alpha1, alpha2) of a series.
inline Models realize2(const std::vector<double> &y, const Options &options = {}) {
    return detail::models(options, mpencil_realize2, Index(y.size()), y.data());
}

}  // namespace mpencil

#endif  // MPENCIL_APPLICATIONS_HPP

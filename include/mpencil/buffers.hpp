// Part of mpencil.hpp: the buffers that the library fills.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_BUFFERS_HPP
#define MPENCIL_BUFFERS_HPP

#include <cstdint>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "matrix.hpp"

namespace mpencil::detail {

/// Room for a result. It is left untouched, so that the library can still refuse a size that would not fit.
template <class T> std::unique_ptr<T[]> room(Index rows, Index cols, Index parts) {
    const std::string name = "a result of " + shape(rows, cols) + " entries";
    if (double(rows) * double(cols) * double(parts) * sizeof(T) >= double(PTRDIFF_MAX))
        throw Error(Status::too_large, name + " is too large to hold");
    std::unique_ptr<T[]> data(new (std::nothrow) T[std::size_t(rows * cols * parts)]);
    if (!data) throw Error(Status::out_of_memory, "there is no memory for " + name);
    return data;
}

/// The count matrices that fill(buffer, capacity, &rows, &cols) gives, after a query of their size.
template <class Fill> std::vector<Matrix> matrices(Index count, Fill fill) {
    Index rows = 0, cols = 0;
    fill(nullptr, 0, &rows, &cols);
    const auto parts = room<double>(rows, cols, 2 * count);
    Complex *entry = reinterpret_cast<Complex *>(parts.get());
    fill(entry, rows * cols * count, &rows, &cols);
    std::vector<Matrix> all(std::size_t(count), Matrix(rows, cols));
    for (Matrix &a : all)
        for (Index j = 0; j < cols && rows > 0; ++j)
            for (Index i = 0; i < rows; ++i) a(i, j) = *entry++;
    return all;
}

}  // namespace mpencil::detail

#endif  // MPENCIL_BUFFERS_HPP

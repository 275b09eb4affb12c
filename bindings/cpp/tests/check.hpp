// A list of tests, checks, and the pencils that several tests use.
#pragma once

#include <mpencil.hpp>

#include <cmath>
#include <random>

using namespace mpencil;

inline std::vector<std::pair<std::string, void (*)()>> tests;

#define TEST(name) \
    static void name(); \
    static const bool name##_listed = (tests.emplace_back(#name, name), true); \
    static void name()

#define CHECK(...) \
    ((__VA_ARGS__) ? void() : throw std::logic_error(__FILE__ ":" + std::to_string(__LINE__) + ": " #__VA_ARGS__))

/// The expression throws an Error with this status, whose message has the text.
#define CHECK_ERROR(expected, text, ...) \
    try { \
        (void)(__VA_ARGS__); \
        CHECK(!"an Error from " #__VA_ARGS__); \
    } catch (const Error &error) { \
        if (error.status() != Status::expected || !has(error.what(), text)) throw; \
    }

/// Well above the rounding errors of these small, well-conditioned problems.
constexpr double accurate = 1e-10;

inline bool has(const std::string &text, const std::string &part) { return text.find(part) != std::string::npos; }

inline bool near(const Vector &a, const Vector &b, double tolerance = accurate) {
    bool same = a.size() == b.size();
    for (std::size_t i = 0; same && i < a.size(); ++i) same = std::abs(a[i] - b[i]) <= tolerance;
    return same;
}

/// Whether x has unit length and M(lambda) x = 0.
inline bool solves(const Pencil &pencil, const Point &point) {
    Vector product(std::size_t(pencil[0].rows()));
    double size = 0, length = 0;
    for (std::size_t k = 0; k < pencil.size(); ++k) {
        size += std::abs(point.lambda.at(k));
        for (Index i = 0; i < pencil[k].rows(); ++i)
            for (Index j = 0; j < pencil[k].cols(); ++j)
                product[std::size_t(i)] += point.lambda[k] * pencil[k](i, j) * point.x.at(std::size_t(j));
    }
    for (Complex entry : point.x) length += std::norm(entry);
    return std::abs(length - 1) < accurate && near(product, Vector(product.size()), accurate * size);
}

inline Pencil random_pencil(Index m, Index n, std::size_t r, unsigned seed = 1) {
    std::mt19937 generator(seed);
    std::uniform_real_distribution<double> uniform(-1, 1);
    Pencil pencil(r + 1, Matrix(m, n));
    for (Matrix &a : pencil)
        for (Index k = 0; k < m * n; ++k) a(k % m, k / m) = {uniform(generator), uniform(generator)};
    return pencil;
}

// The paper's examples.
inline const Pencil example1 = {{{2, 3, 1}, {2, 2, 2}, {4, 4, 3}, {5, 5, 4}},
                                {{3, 3, 1}, {1, 2, 2}, {2, 3, 3}, {4, 2, 4}},
                                {{3, 1, 2}, {3, 3, 3}, {3, 4, 4}, {4, 4, 5}}};
inline const Pencil example2 = {{{1, 0}, {4, 0}, {7, 0}}, {{2, 0}, {5, 0}, {8, 0}}, {{3, 0}, {0, 6}, {9, 0}}};
inline const Pencil example3 = {
    {{2, 4}, {6, 0}, {0, 2}, {6, 0}}, {{1, 0}, {0, 1}, {0, 0}, {0, 0}}, {{0, 0}, {2, 0}, {0, 2}, {2, 0}}};

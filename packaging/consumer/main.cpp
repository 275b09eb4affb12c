// 6 - 2 lambda_1 = 0 has the one solution lambda_1 = 3.
#include <mpencil.hpp>

int main() {
    const mpencil::Matrix a0 = {{6}}, a1 = {{-2}};
    return !(std::abs(mpencil::solve({a0, a1}).eigenpairs.at(0).lambda.at(1) - 3.0) < 1e-12);
}

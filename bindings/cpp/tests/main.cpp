#include <iostream>

#include "check.hpp"

int main() {
    std::size_t failed = 0;
    for (const auto &[name, test] : tests) {
        try {
            test();
        } catch (const std::exception &error) {
            std::cerr << "FAILED " << name << ": " << error.what() << '\n';
            ++failed;
        }
    }
    std::cout << "C++: " << tests.size() - failed << " of " << tests.size() << " tests passed\n";
    return failed > 0 || tests.empty();
}

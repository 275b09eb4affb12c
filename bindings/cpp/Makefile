# make test LIBDIR=<folder of libmpencil.so> BUILD=<scratch folder>: tests include/mpencil.hpp.

ROOT := ../..
LIBDIR ?= $(abspath $(ROOT)/target/release)
BUILD ?= $(abspath $(ROOT)/target/scratch/cpp)
COMPILE = $(CXX) -std=c++17 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror $(CXXFLAGS) -I$(ROOT)/include
LINK = $(LDFLAGS) -L"$(LIBDIR)" -Wl,-rpath,"$(LIBDIR)" -lmpencil
VALGRIND = $(if $(filter 1,$(MPENCIL_VALGRIND)),valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite)

.PHONY: test header programs example
test: header programs example

header:
	mkdir -p "$(BUILD)"
	CXX="$(CXX)" sh tests/header.sh "$(BUILD)"

# The tests compile as one unit, as the wrapper is most of each. With main.cpp apart, a missing `inline` fails to link.
programs:
	mkdir -p "$(BUILD)"
	printf '#include "%s"\n' $(filter-out tests/main.cpp,$(wildcard tests/*.cpp)) >"$(BUILD)/all.cpp"
	$(COMPILE) -D_GLIBCXX_ASSERTIONS -I. "$(BUILD)/all.cpp" tests/main.cpp -o "$(BUILD)/tests" $(LINK)
	$(VALGRIND) "$(BUILD)/tests"

example:
	mkdir -p "$(BUILD)"
	awk -v language=cpp -f $(ROOT)/packaging/fenced-block.awk $(ROOT)/docs/cpp.md >"$(BUILD)/example.cpp"
	$(COMPILE) "$(BUILD)/example.cpp" -o "$(BUILD)/example" $(LINK)
	"$(BUILD)/example" >"$(BUILD)/example.out"
	awk -v language=text -f $(ROOT)/packaging/fenced-block.awk $(ROOT)/docs/cpp.md | diff - "$(BUILD)/example.out"

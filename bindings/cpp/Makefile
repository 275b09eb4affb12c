# make test LIBDIR=<folder of libmpencil.so> BUILD=<scratch folder>: tests include/mpencil.hpp.

ROOT := ../..
LIBDIR ?= $(abspath $(ROOT)/target/release)
BUILD ?= $(abspath $(ROOT)/target/scratch/cpp)
COMPILE = $(CXX) -std=c++17 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror $(CXXFLAGS) -I$(ROOT)/include
LINK = $(LDFLAGS) -L"$(LIBDIR)" -Wl,-rpath,"$(LIBDIR)" -lmpencil
VALGRIND = $(if $(filter 1,$(MPENCIL_VALGRIND)),valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite)

.PHONY: test header programs example
test: header programs example

# The wrapper takes its structs and values from the C header, so it can differ only by leaving some out.
header:
	@names=$$(awk -f $(ROOT)/packaging/header-items.awk $(ROOT)/include/mpencil.h | awk '{ print $$NF }'); \
	[ -n "$$names" ] && for name in $$names; do \
		grep -qw "$$name" $(ROOT)/include/mpencil.hpp || { echo "mpencil.hpp lacks $$name" >&2; exit 1; }; \
	done

programs:
	mkdir -p "$(BUILD)"
	$(COMPILE) -D_GLIBCXX_ASSERTIONS tests/*.cpp -o "$(BUILD)/tests" $(LINK)
	$(VALGRIND) "$(BUILD)/tests"

example:
	mkdir -p "$(BUILD)"
	awk -v language=cpp -f $(ROOT)/packaging/fenced-block.awk $(ROOT)/docs/cpp.md >"$(BUILD)/example.cpp"
	$(COMPILE) "$(BUILD)/example.cpp" -o "$(BUILD)/example" $(LINK)
	"$(BUILD)/example" >"$(BUILD)/example.out"
	awk -v language=text -f $(ROOT)/packaging/fenced-block.awk $(ROOT)/docs/cpp.md | diff - "$(BUILD)/example.out"

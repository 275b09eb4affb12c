// The blocks of a system, full or sparse, from the struct array that stack_blocks.m makes.
#pragma once

#include <list>

#include "arrays.hpp"

// The blocks point into this object and into the array.
template <typename Block>
class BlocksOf {
public:
    BlocksOf(const mxArray *given, const mxArray *parameters) : r(*integers(parameters)) {
        for (int64_t k = 0; k < length(given); k++) {
            Block block{};
            read(field(given, k, "stack"), block);
            const mxArray *exponents = field(given, k, "exponents");
            if (!mxIsEmpty(exponents)) {
                require(length(exponents) == r * block.terms, "the gateway expected r x terms exponents");
                block.exponents = integers(exponents);
            }
            blocks_.push_back(block);
        }
    }
    BlocksOf(const BlocksOf &) = delete;
    BlocksOf &operator=(const BlocksOf &) = delete;

    int64_t count() const { return static_cast<int64_t>(blocks_.size()); }
    const Block *data() const { return blocks_.data(); }
    int64_t columns() const {
        int64_t sum = 0;
        for (const Block &block : blocks_) sum += block.n;
        return sum;
    }
    const int64_t r;

private:
    std::list<std::vector<mpencil_complex>> entries_;
    std::vector<Block> blocks_;

    static const mxArray *field(const mxArray *array, int64_t k, const char *name) {
        const mxArray *value = mxIsStruct(array) ? mxGetField(array, static_cast<mwIndex>(k), name) : nullptr;
        require(value, std::string("the gateway expected a struct with the field ") + name);
        return value;
    }

    const mpencil_complex *keep(const mxArray *entries) {
        entries_.push_back(complexes(entries));
        return entries_.back().data();
    }

    void read(const mxArray *stack, mpencil_block &block) {
        block.m = extent(stack, 0);
        block.lda = block.m;
        block.n = extent(stack, 1);
        block.terms = extent(stack, 2);
        block.a = keep(stack);
    }

    // From the struct that compress_columns.m makes.
    void read(const mxArray *stack, mpencil_sparse_block &block) {
        const mxArray *sizes = field(stack, 0, "sizes"), *starts = field(stack, 0, "column_start");
        const mxArray *rows = field(stack, 0, "row"), *values = field(stack, 0, "value");
        require(length(sizes) == 3, "the gateway expected m, n and the number of terms");
        block.m = integers(sizes)[0];
        block.n = integers(sizes)[1];
        block.terms = integers(sizes)[2];
        block.column_start = integers(starts);
        block.row = integers(rows);
        block.value = keep(values);
        const int64_t columns = block.n * block.terms;
        require(length(starts) == columns + 1 && block.column_start[columns] == length(rows) &&
                    length(values) == length(rows),
                "the gateway expected compressed columns");
    }
};

using Blocks = BlocksOf<mpencil_block>;
using SparseBlocks = BlocksOf<mpencil_sparse_block>;

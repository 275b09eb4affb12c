/* One solve over MPI. Each rank follows its share of the homotopy's paths, and rank 0 merges the eigenvalues
 * and confirms their count. The library itself knows nothing of MPI.
 *
 *     mpicc mpi_shares.c -o mpi_shares -lmpencil -lm && mpiexec -n 4 ./mpi_shares [n [r]]
 */
#include <limits.h>
#include <mpi.h>

#include "example.h"

enum { LARGEST_N = 1000, LARGEST_R = 20 };

static _Noreturn void give_up(const char *message) {
    fprintf(stderr, "%s\n", message);
    MPI_Abort(MPI_COMM_WORLD, 1);
    exit(1);
}

static void *allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (!block) give_up("out of memory");
    return block;
}

/* Collects each rank's count into `counts`, and returns all the eigenvalues in order of rank, on rank 0. */
static mpencil_complex *gather(const mpencil_solution *share, int ranks, int64_t *counts) {
    MPI_Allgather(&share->count, 1, MPI_INT64_T, counts, 1, MPI_INT64_T, MPI_COMM_WORLD);
    int *lengths = allocate(ranks, sizeof(int)), *offsets = allocate(ranks, sizeof(int)), rank;
    int64_t total = 0;
    for (int k = 0; k < ranks; k++) {
        int64_t length = (share->r + 1) * counts[k];
        if (total + length > INT_MAX) give_up("too many eigenvalues for one MPI message");
        lengths[k] = (int)length;
        offsets[k] = (int)total;
        total += length;
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    mpencil_complex *all = rank == 0 ? allocate(total, sizeof *all) : NULL;
    MPI_Gatherv(share->eigenvalues, lengths[rank], MPI_C_DOUBLE_COMPLEX, all, lengths, offsets,
                MPI_C_DOUBLE_COMPLEX, 0, MPI_COMM_WORLD);
    free(lengths);
    free(offsets);
    return all;
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    int64_t n = size_argument(argc, argv, 1, 20, LARGEST_N), r = size_argument(argc, argv, 2, 3, LARGEST_R);
    if (n == 0 || r == 0 || argc > 3) {
        if (rank == 0) fprintf(stderr, "usage: mpi_shares [n [r]], up to %d and %d\n", LARGEST_N, LARGEST_R);
        MPI_Finalize();
        return 2;
    }

    /* Every rank needs the same pencil and the same seed. With a rank on each core, one thread is enough. */
    int64_t m = n + r - 1;
    mpencil_complex *a = random_pencil(n, r);
    if (!a) give_up("no memory for the pencil");
    mpencil_options options = {.size = sizeof options, .threads = 1, .share_index = rank, .share_count = ranks};
    mpencil_solution *share;
    if (mpencil_solve(m, n, r, a, m, &options, &share) < 0) give_up(mpencil_last_error());

    int64_t *counts = allocate(ranks, sizeof *counts);
    mpencil_complex *eigenvalues = gather(share, ranks, counts);
    mpencil_solution_free(share);

    int32_t status = MPENCIL_OK;
    if (rank == 0) {
        for (int k = 0; k < ranks; k++) printf("rank %d found %lld\n", k, (long long)counts[k]);
        mpencil_solution *solution;
        status = mpencil_merge(m, n, r, a, m, ranks, counts, eigenvalues, &options, &solution);
        if (status < 0) give_up(mpencil_last_error());
        print_summary(status, solution);
        mpencil_solution_free(solution);
    }
    free(eigenvalues);
    free(counts);
    free(a);
    MPI_Finalize();
    return status != MPENCIL_OK;
}

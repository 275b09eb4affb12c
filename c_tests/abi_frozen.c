/* A program compiled against the header of version 0.1 runs against today's library. That header comes first,
 * and its include guard keeps today's out. */
#include "abi/mpencil_0_1.h"

#include "support/jobs.h"

static void every_job_has_its_status_and_count(void) {
    for (int which = 0; which < JOBS; which++) {
        job j = new_job(which, 4);
        CASE("%s", j.name);
        mpencil_solution *s = finish(&j);
        CHECK(j.options.method == MPENCIL_METHOD_AUTO || s->method == j.options.method);
        mpencil_solution_free(s);
        free(j.p.a);
    }
}

static void the_last_fields_of_a_solution_are_in_their_places(void) {
    pencil p = random_pencil(6, 2, 2, COMPLEX, 1);
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(s->dimension == -1 && s->normal_rank == 2 && s->closest_eigenvalue && s->closest_eigenvector);
    double miss = backward_error(p, s->closest_eigenvalue, s->closest_eigenvector);
    CHECK(fabs(miss - s->closest_backward_error) <= ROUNDING);
    mpencil_solution_free(s);
    free(p.a);
}

static void the_last_fields_of_a_component_are_in_their_places(void) {
    /* The line lambda_0 + 2 lambda_1 + 4 lambda_2 = 0. */
    pencil p = from_rows(1, 1, 2, (double[]){1, 2, 4});
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(s->component_count == 1 && s->components[0]->equation_terms == 3);
    CHECK(!memcmp(s->components[0]->equation_exponents, (int64_t[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, 9 * sizeof(int64_t)));
    CHECK(distance(s->components[0]->equation_coefficients, VECTOR(0.25, 0.5, 1), 3) <= AGREEMENT);
    mpencil_solution_free(s);
    free(p.a);
}

static void the_fields_of_models_are_in_their_places(void) {
    mpencil_models *models;
    REQUIRE(mpencil_h2_reduce(1, (double[]){1}, 3, (double[]){1, 3, 2}, 1, NULL, &models) == MPENCIL_OK);
    REQUIRE(models->count >= 1 && models->parameter_count == 3 && models->global == 1);
    /* The squared H2 norm of 1 / (s^2 + 3s + 2) is 1/12. */
    CHECK(models->parameters[1] == 1 && fabs(models->cost[0] * sqrt(12) - models->relative_cost[0]) <= AGREEMENT);
    mpencil_models_free(models);
}

int main(void) {
    every_job_has_its_status_and_count();
    CASE("fields");
    the_last_fields_of_a_solution_are_in_their_places();
    the_last_fields_of_a_component_are_in_their_places();
    the_fields_of_models_are_in_their_places();
    return failures != 0;
}

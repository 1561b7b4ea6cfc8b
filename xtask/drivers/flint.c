/* A monic polynomial over Z/P^E with FLINT: nmod_poly_factor, then fmpz_poly_hensel_lift_once. */
#include "clock.h"

#include <stdio.h>

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

int main(void) {
    const long p = setting("P"), e = setting("E"), n = setting("N");
    fmpz_poly_t whole, factor;
    nmod_poly_t reduced;
    nmod_poly_factor_t residues;
    fmpz_poly_factor_t lifted;
    const double start = now();

    fmpz_poly_init(whole);
    fmpz_poly_set_coeff_si(whole, n, 1);
    char *lower = getenv("LOWER");
    for (long i = 0; *lower; i++) fmpz_poly_set_coeff_si(whole, i, strtol(lower, &lower, 10));
    nmod_poly_init(reduced, p);
    fmpz_poly_get_nmod_poly(reduced, whole);
    nmod_poly_factor_init(residues);
    nmod_poly_factor(residues, reduced);
    fmpz_poly_factor_init(lifted);
    const int is_lifted = e > 1 && residues->num > 1;
    if (is_lifted) fmpz_poly_hensel_lift_once(lifted, whole, residues, e);

    printf("%.9f\n", now() - start);
    fflush(stdout);
    fmpz_t modulus;
    fmpz_init_set_ui(modulus, p);
    fmpz_pow_ui(modulus, modulus, e);
    fmpz_poly_init(factor);
    for (long i = 0; i < residues->num; i++) {
        if (e > 1) fmpz_poly_scalar_mod_fmpz(factor, is_lifted ? lifted->p + i : whole, modulus);
        else fmpz_poly_set_nmod_poly_unsigned(factor, residues->p + i);
        for (long j = 0; j < factor->length; j++) {
            fmpz_print(factor->coeffs + j);
            putchar(j + 1 < factor->length ? ' ' : '\n');
        }
    }
    return 0;
}

// A monic polynomial over Z/P^E with NTL: Cantor-Zassenhaus on single words, then MultiLift.
#include <NTL/ZZXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <chrono>
#include <cstdlib>
#include <iostream>

static long setting(const char *name) { return std::atol(std::getenv(name)); }

int main() {
    const long p = setting("P"), e = setting("E"), n = setting("N");
    const auto start = std::chrono::steady_clock::now();

    NTL::zz_p::init(p);
    NTL::ZZX whole;
    NTL::SetCoeff(whole, n, 1);
    char *lower = std::getenv("LOWER");
    for (long i = 0; *lower; i++) NTL::SetCoeff(whole, i, std::strtol(lower, &lower, 10));
    const NTL::vec_zz_pX residues = NTL::SFCanZass(NTL::conv<NTL::zz_pX>(whole));
    NTL::vec_ZZX lifted(NTL::INIT_SIZE, 1, whole);
    if (e > 1 && residues.length() > 1) NTL::MultiLift(lifted, residues, whole, e);

    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::cout << elapsed.count() << std::endl;
    const NTL::ZZ modulus = NTL::power_ZZ(p, e);
    for (long i = 0; i < residues.length(); i++) {
        const NTL::ZZX factor = e > 1 ? lifted[i] : NTL::conv<NTL::ZZX>(residues[i]);
        for (long j = 0; j <= NTL::deg(factor); j++) {
            std::cout << NTL::coeff(factor, j) % modulus << (j < NTL::deg(factor) ? ' ' : '\n');
        }
    }
}

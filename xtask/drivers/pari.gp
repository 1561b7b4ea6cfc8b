\\ A monic polynomial over Z/P^E with PARI. For x^N - 1 and x^N + 1: factormodcyclo for each order of a root, then
\\ polhensellift on each cyclotomic polynomial. Otherwise factormod and polhensellift on the whole.
default(debugmem, 0);
default(parisizemax, 8 * 10^9);
default(parisize, 10^9);
[p, e, n] = [eval(getenv("P")), eval(getenv("E")), eval(getenv("N"))];
lower = Polrev(apply(eval, strsplit(getenv("LOWER"), " ")));

part(d) =
{
    my(residues = lift(factormodcyclo(d, p)));
    if (e == 1, return(Vec(residues)));
    if (#residues == 1, [polcyclo(d)], Vec(polhensellift(polcyclo(d), Vec(residues), p, e)));
}

whole() =
{
    my(residues = Vec(lift(factormod(x^n + lower, p)[, 1])));
    if (e == 1, residues, #residues == 1, [x^n + lower], Vec(polhensellift(x^n + lower, residues, p, e)));
}

all() =
{
    if (lower == -1, return(concat(apply(part, divisors(n)))));
    if (lower == 1 && p > 2, concat(apply(part, select(d -> n % d, divisors(2 * n)))), whole());
}

\\ The clock counts milliseconds, so a short computation is repeated.
start = getwalltime();
runs = 0;
until (getwalltime() - start >= 200, factors = all(); runs++);
printf("%.6f\n", (getwalltime() - start) / 1000. / runs);
foreach (factors, f, foreach (Vecrev(f) % p^e, c, print1(c, " ")); print());
quit;

// Stellis settles the memory here, and leaves the nonlinear arithmetic to z3.

void square(int *p)
//@ requires exists n, data_at(p, n)
//@ ensures exists m, n <= m && data_at(p, m)
{
    *p = *p * *p;
}

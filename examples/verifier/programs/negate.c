// The array-negation program of the Stellis paper, with the paper's contract.
//@ use array;

/*@ pure neg(n: int, l1: list<int>, l2: list<int>) =
        (forall (i: int), 0 <= i && i < n -> nth(i, l1) == -nth(i, l2)); */

void negate(int *a, int *b, int n)
//@ requires exists la lb, 0 < n && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
//@ ensures exists lc, neg(n, la, lc) && store_array(a, 0, n, la) ** store_array(b, 0, n, lc)
{
    int i = 0;
    while (i < n)
    /*@ invariant exists lc, 0 <= i <= n && neg(i, la, lc)
          && store_array(a, 0, n, la) ** store_array(b, 0, n, lc) */
    {
        b[i] = -a[i];
        i = i + 1;
    }
}

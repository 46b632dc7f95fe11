// Negates one element too many.
//@ use array;

void negate(int *a, int *b, int n)
//@ requires exists la lb, 0 < n && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
//@ ensures exists lc, store_array(a, 0, n, la) ** store_array(b, 0, n, lc)
{
    int i = 0;
    while (i <= n)
    //@ invariant exists lc, 0 <= i && store_array(a, 0, n, la) ** store_array(b, 0, n, lc)
    {
        b[i] = -a[i]; // error: the index may be out of bounds
        i = i + 1;
    }
}

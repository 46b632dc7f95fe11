// The array-negation program of the Stellis paper.
//@ use array;

// Nothing constrains the logical variable k, so what holds of element k holds of every element.
void negate(int *a, int *b, int n)
//@ requires exists la lb (k: int), 0 < n && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
/*@ ensures exists lc, (0 <= k && k < n -> nth(k, lc) == -nth(k, la))
      && store_array(a, 0, n, la) ** store_array(b, 0, n, lc) */
{
    int i = 0;
    while (i < n)
    /*@ invariant exists lc, 0 <= i <= n && (0 <= k && k < i -> nth(k, lc) == -nth(k, la))
          && store_array(a, 0, n, la) ** store_array(b, 0, n, lc) */
    {
        b[i] = -a[i];
        i = i + 1;
    }
}

// A binary search whose middle is rounded up, and so can be `hi`.
//@ use array;

/*@ pure sorted(n: int, l: list<int>) =
        (forall (i j: int), 0 <= i && i <= j && j < n -> nth(i, l) <= nth(j, l));
    pure absent(x: int, from: int, to: int, l: list<int>) =
        (forall (i: int), from <= i && i < to -> nth(i, l) != x); */

int search(int *a, int n, int x)
//@ requires exists l, 0 <= n && sorted(n, l) && store_array(a, 0, n, l)
/*@ ensures (if result == -1 { absent(x, 0, n, l) } else { 0 <= result < n && nth(result, l) == x })
      && store_array(a, 0, n, l) */
{
    int lo = 0;
    int hi = n;
    while (lo < hi)
    /*@ invariant 0 <= lo <= hi <= n && absent(x, 0, lo, l) && absent(x, hi, n, l)
          && store_array(a, 0, n, l) */
    {
        int mid = lo + (hi - lo + 1) / 2;
        if (a[mid] < x) { // error: the index may be out of bounds
            lo = mid + 1;
        } else if (a[mid] > x) {
            hi = mid;
        } else {
            return mid;
        }
    }
    return -1;
}

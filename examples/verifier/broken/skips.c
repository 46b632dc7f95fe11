// A binary search that skips the element before the middle.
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
    /*@ invariant 0 <= lo && hi <= n && absent(x, 0, lo, l) && absent(x, hi, n, l) // error: the invariant after an iteration may not hold
          && store_array(a, 0, n, l) */
    {
        int mid = lo + (hi - lo) / 2;
        if (a[mid] < x) {
            lo = mid + 1;
        } else if (a[mid] > x) {
            hi = mid - 1;
        } else {
            return mid;
        }
    }
    return -1;
}

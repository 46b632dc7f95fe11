// Calls a function without meeting the pure part of its precondition.

void decrement(int *counter)
//@ requires exists n, 0 < n && data_at(counter, n)
//@ ensures data_at(counter, n - 1)
{
    *counter = *counter - 1;
}

void twice(int *counter)
//@ requires exists n, 0 < n && data_at(counter, n)
//@ ensures data_at(counter, n - 2)
{
    decrement(counter);
    decrement(counter); // error: the precondition of `decrement` may not hold
}

// Divides by a count that may be 0.

int mean(int sum, int n)
//@ requires 0 <= n
//@ ensures result == sum / n
{
    return sum / n; // error: the divisor may be 0
}

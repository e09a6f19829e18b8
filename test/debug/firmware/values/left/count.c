static int count = 100;

int left_count(void)
{
    return count; /* counts */
}

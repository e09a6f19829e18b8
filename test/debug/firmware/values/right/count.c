static int count = 200;

int right_count(void)
{
    return count; /* counts */
}

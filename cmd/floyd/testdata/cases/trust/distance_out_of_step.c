// wrong: `a + 4` -> `a + 2` (misaligned)
int main(void) { int a[3]; return (int *) ((char *) a + 4) - a; }

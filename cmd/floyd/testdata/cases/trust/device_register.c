// expect: error unsupported
int main(void) { *(volatile int *) 0x40001000 = 1; }

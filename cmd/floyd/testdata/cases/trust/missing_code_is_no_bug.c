// expect: failed undefined-function
// evidence: unconfirmed
int elsewhere(int);
int main(void) { return elsewhere(1); }

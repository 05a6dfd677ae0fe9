// expect: error type
// flags: --strict
static void drop(int *p) { *p = 0; }
int main(void)
{
  int n;
  void (*generic)(void *) = (void (*)(void *))drop;
  generic(&n); // here
}

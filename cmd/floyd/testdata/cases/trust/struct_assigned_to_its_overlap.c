// wrong: `cells + 2` -> `cells + 1` (unsequenced)
struct pair { int a, b; };
int main(void)
{
  int cells[4] = {1, 2, 3, 4};
  *(struct pair *) cells = *(struct pair *) cells;
  *(struct pair *) (cells + 2) = *(struct pair *) cells;
}

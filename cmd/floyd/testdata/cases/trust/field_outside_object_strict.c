// flags: --strict
// wrong: `rows[1].name` -> `rows[5].name` (out-of-bounds)
// wrong: `&rows[1].id` -> `&rows[5].id` (out-of-bounds)
struct row { char name[4]; int id; } table[2];
int main(void)
{
  struct row *rows = table;
  char *name = rows[1].name;
  int *id = &rows[1].id;
  return name && id;
}

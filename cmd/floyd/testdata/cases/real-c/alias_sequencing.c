// Two names of one variable are one object, for unsequenced accesses too.
// wrong: `alias("spare")` -> `alias("count")` (unsequenced)
// wrong: `asm("spare")` -> `asm("count")` (unsequenced)
// wrong: `same[1]++` -> `same[0]++` (unsequenced)
int count, spare, row[2];
extern int other __attribute__((alias("spare")));
extern int labelled asm("spare");
extern int same[2] __attribute__((alias("row")));

int main(void)
{
  int total = count++ + other++;
  count = labelled++;
  return total + row[0]++ + same[1]++;
}

enum plain { A, B };
enum with_sign { C = -1 };
enum __attribute__((packed)) small { D };
enum wide { E = 1L << 40 };

int main(void)
{
  //@ assert sizeof(enum plain) == 4
  //@ assert (enum plain) -1 > 0 /\ (enum with_sign) -1 == C
}
// wrong: `sizeof(enum plain)` -> `sizeof(enum small)` (assertion)
// wrong: `sizeof(enum plain)` -> `sizeof(enum wide)` (assertion)
// wrong: `sizeof(enum plain)` -> `sizeof(enum missing)` (type)
// wrong: `-1 > 0` -> `-1 < 0` (assertion)

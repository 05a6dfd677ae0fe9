// A call must use the convention of the function. x86-64 ignores stdcall, and sysv_abi is the usual one here.
// wrong: `int (EFI *one)(int)` -> `int (*one)(int)` (type)
// wrong: `(void *)plain` -> `(void *)twice` (type)
// wrong: `(EFI *table[1])` -> `(*table[1])` (type)
// wrong: `typedef int (EFI *service)` -> `typedef int (*service)` (type)
// wrong: `int abs(int)` -> `EFI int abs(int)` (type)
#define EFI __attribute__((ms_abi))
typedef int (EFI *service)(int n) /*@ ensures true */;
int abs(int);

static EFI int twice(int n);
static EFI int twice(int n) { return n > 0 ? 2 : 0; }
static __attribute__((stdcall, sysv_abi)) int plain(int n) { return n; }

int main(void)
{
  int (EFI *one)(int) = (void *)twice;
  int (*other)(int) = (void *)plain;
  int (EFI *table[1])(int) = {(void *)twice};
  service promised = (void *)twice;
  promised(1);
  return one(0) + other(0) + table[0](0) + twice(0) + abs(0);
}

// flags: --target=i386-linux-gnu
// wrong: `int (__stdcall *one)` -> `int (__cdecl *one)` (type)
// wrong: `int (__stdcall *one)` -> `int (__fastcall *one)` (type)
// wrong: `regparm(2))) (*other)` -> `regparm(1))) (*other)` (type)
#define __cdecl __attribute__((cdecl))
#define __stdcall __attribute__((stdcall))
#define __fastcall __attribute__((fastcall))

static int __stdcall popping(int n) { return n; }
static int __attribute__((regparm(2))) quick(int n) { return n; }
static int __stdcall open_ended(int n, ...) { return n; }

int main(void)
{
  int (__stdcall *one)(int) = (void *)popping;
  int __attribute__((regparm(2))) (*other)(int) = (void *)quick;
  int (*third)(int, ...) = open_ended;
  return one(0) + other(0) + third(0);
}

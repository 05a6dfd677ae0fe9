/* The standard functions that need no model of their own. They run like the user's code,
   so a missing terminator or a short buffer is an ordinary memory error. */
#include <floyd_div.h>
#include <stddef.h>

void *malloc(size_t);
void *memcpy(void *, const void *, size_t);

/* What C demands of a caller, and no access need show. */
void __floyd_require(_Bool holds, const char *possible, const char *certain);
void __floyd_require_string(const char *);
void __floyd_require_pointer(const void *);
void __floyd_require_apart(const void *from, size_t read, const void *to, size_t written);

/* Each takes glibc's result. A proof learns only its sign, or whether it is 0. */
int __floyd_order(int);
int __floyd_truth(int);

size_t strlen(const char *text)
{
  size_t length = 0;
  while (text[length] != 0)
    length++;
  return length;
}

size_t strnlen(const char *text, size_t limit)
{
  size_t length = 0;
  __floyd_require_pointer(text);
  while (length < limit && text[length] != 0)
    length++;
  return length;
}

int strcmp(const char *left, const char *right)
{
  size_t i = 0;
  __floyd_require_string(left);
  __floyd_require_string(right);
  while (left[i] != 0 && left[i] == right[i])
    i++;
  return __floyd_order((unsigned char)left[i] - (unsigned char)right[i]);
}

int strncmp(const char *left, const char *right, size_t limit)
{
  __floyd_require_pointer(left);
  __floyd_require_pointer(right);
  for (size_t i = 0; i < limit; i++)
    if (left[i] != right[i] || left[i] == 0)
      return __floyd_order((unsigned char)left[i] - (unsigned char)right[i]);
  return 0;
}

char *strcpy(char *to, const char *from)
{
  memcpy(to, from, strlen(from) + 1);
  return to;
}

char *strncpy(char *to, const char *from, size_t size)
{
  size_t length = strnlen(from, size);
  __floyd_require_pointer(to);
  for (size_t i = 0; i < size; i++)
    to[i] = i < length ? from[i] : 0;
  __floyd_require_apart(from, length + (length < size), to, size);
  return to;
}

char *strcat(char *to, const char *from)
{
  strcpy(to + strlen(to), from);
  return to;
}

char *strncat(char *to, const char *from, size_t limit)
{
  size_t start = strlen(to), length = strnlen(from, limit);
  for (size_t i = 0; i < length; i++)
    to[start + i] = from[i];
  to[start + length] = 0;
  __floyd_require_apart(from, length + (length < limit), to, start + length + 1);
  return to;
}

static char *find(const char *text, char wanted)
{
  for (; *text != wanted; text++)
    if (*text == 0)
      return NULL;
  return (char *)text;
}

char *strchr(const char *text, int wanted)
{
  __floyd_require_string(text);
  return find(text, (char)wanted);
}

char *strrchr(const char *text, int wanted)
{
  const char *last = NULL;
  for (;; text++) {
    if (*text == (char)wanted)
      last = text;
    if (*text == 0)
      return (char *)last;
  }
}

char *strstr(const char *text, const char *wanted)
{
  __floyd_require_string(text);
  __floyd_require_string(wanted);
  for (;; text++) {
    size_t i = 0;
    while (wanted[i] != 0 && text[i] == wanted[i])
      i++;
    if (wanted[i] == 0)
      return (char *)text;
    if (*text == 0)
      return NULL;
  }
}

char *strdup(const char *text)
{
  char *copy = malloc(strlen(text) + 1);
  if (copy == NULL)
    return NULL;
  return strcpy(copy, text);
}

char *strndup(const char *text, size_t limit)
{
  size_t length = strnlen(text, limit);
  char *copy = malloc(length + 1);
  if (copy == NULL)
    return NULL;
  copy[length] = 0;
  return strncpy(copy, text, length);
}

size_t strspn(const char *text, const char *accepted)
{
  size_t length = 0;
  __floyd_require_string(text);
  __floyd_require_string(accepted);
  while (text[length] != 0 && find(accepted, text[length]) != NULL)
    length++;
  return length;
}

size_t strcspn(const char *text, const char *rejected)
{
  size_t length = 0;
  __floyd_require_string(text);
  __floyd_require_string(rejected);
  while (find(rejected, text[length]) == NULL)
    length++;
  return length;
}

char *strpbrk(const char *text, const char *wanted)
{
  text += strcspn(text, wanted);
  return *text == 0 ? NULL : (char *)text;
}

char *strtok_r(char *text, const char *separators, char **rest)
{
  if (text == NULL)
    text = *rest;
  text += strspn(text, separators);
  char *end = text + strcspn(text, separators);
  *rest = end;
  if (end == text)
    return NULL;
  if (*end != 0) {
    *end = 0;
    *rest = end + 1;
  }
  return text;
}

char *strtok(char *text, const char *separators)
{
  static char *rest;
  return strtok_r(text, separators, &rest);
}

/* Both objects must hold size bytes, so the loop does not stop at the first difference. */
int memcmp(const void *left, const void *right, size_t size)
{
  const char *left_bytes = left;
  const char *right_bytes = right;
  int order = 0;
  __floyd_require_pointer(left);
  __floyd_require_pointer(right);
  for (size_t i = 0; i < size; i++) {
    int difference = (unsigned char)left_bytes[i] - (unsigned char)right_bytes[i];
    if (order == 0)
      order = difference;
  }
  return __floyd_order(order);
}

void *memchr(const void *memory, int wanted, size_t size)
{
  const char *bytes = memory;
  __floyd_require_pointer(memory);
  for (size_t i = 0; i < size; i++)
    if ((unsigned char)bytes[i] == (unsigned char)wanted)
      return (void *)(bytes + i);
  return NULL;
}

int abs(int n) { return n < 0 ? -n : n; }
long labs(long n) { return n < 0 ? -n : n; }
long long llabs(long long n) { return n < 0 ? -n : n; }

div_t div(int n, int d) { return (div_t){n / d, n % d}; }
ldiv_t ldiv(long n, long d) { return (ldiv_t){n / d, n % d}; }
lldiv_t lldiv(long long n, long long d) { return (lldiv_t){n / d, n % d}; }

#define IN(c, first, last) ((c) >= (first) && (c) <= (last))
#define IS_ALPHA(c) (IN(c, 'a', 'z') || IN(c, 'A', 'Z'))
#define IS_DIGIT(c) IN(c, '0', '9')
#define IS_HEX(c) (IS_DIGIT(c) || IN(c, 'a', 'f') || IN(c, 'A', 'F'))
#define IS_SPACE(c) ((c) == ' ' || IN(c, '\t', '\r'))
#define LOWER(c) (IN(c, 'A', 'Z') ? (c) - 'A' + 'a' : (c))
#define REQUIRE_CHAR(c) __floyd_require(((c) >= -1) & ((c) <= 255), "the argument may be neither an unsigned char nor EOF", \
                                        "the argument is neither an unsigned char nor EOF")
#define CLASS(c, holds, bit) (REQUIRE_CHAR(c), __floyd_truth((holds) ? (bit) : 0))

int isblank(int c) { return CLASS(c, c == ' ' || c == '\t', 1); }
int iscntrl(int c) { return CLASS(c, IN(c, 0, 31) || c == 127, 2); }
int ispunct(int c) { return CLASS(c, IN(c, '!', '~') && !IS_ALPHA(c) && !IS_DIGIT(c), 4); }
int isalnum(int c) { return CLASS(c, IS_ALPHA(c) || IS_DIGIT(c), 8); }
int isupper(int c) { return CLASS(c, IN(c, 'A', 'Z'), 256); }
int islower(int c) { return CLASS(c, IN(c, 'a', 'z'), 512); }
int isalpha(int c) { return CLASS(c, IS_ALPHA(c), 1024); }
int isdigit(int c) { return CLASS(c, IS_DIGIT(c), 2048); }
int isxdigit(int c) { return CLASS(c, IS_HEX(c), 4096); }
int isspace(int c) { return CLASS(c, IS_SPACE(c), 8192); }
int isprint(int c) { return CLASS(c, IN(c, ' ', '~'), 16384); }
int isgraph(int c) { return CLASS(c, IN(c, '!', '~'), __INT_MAX__ > 32767 ? 32768 : 16); }
int isascii(int c) { return __floyd_truth(IN(c, 0, 127)); }
int tolower(int c) { return REQUIRE_CHAR(c), LOWER(c); }
int toupper(int c) { return REQUIRE_CHAR(c), IN(c, 'a', 'z') ? c - 'a' + 'A' : c; }

int strncasecmp(const char *left, const char *right, size_t limit)
{
  __floyd_require_pointer(left);
  __floyd_require_pointer(right);
  for (size_t i = 0; i < limit; i++) {
    int one = (unsigned char)left[i], other = (unsigned char)right[i];
    int order = LOWER(one) - LOWER(other);
    if (order != 0 || one == 0)
      return __floyd_order(order);
  }
  return 0;
}

int strcasecmp(const char *left, const char *right)
{
  __floyd_require_string(left);
  __floyd_require_string(right);
  return strncasecmp(left, right, __SIZE_MAX__);
}

static int digit_value(int c)
{
  if (IS_DIGIT(c))
    return c - '0';
  return IS_ALPHA(c) ? LOWER(c) - 'a' + 10 : 36;
}

/* Reads the digits of a number for strtol and its kin. *sign is 1 or -1, doubled if they pass the greatest, which is then the result. */
static unsigned long long read_magnitude(const char *text, char **end, int base, unsigned long long greatest, int *sign)
{
  const char *next = text;
  unsigned long long value = 0;
  int overflows = 0;
  __floyd_require_string(text);
  __floyd_require(base == 0 || IN(base, 2, 36), "the base may be neither 0 nor from 2 to 36", "the base is neither 0 nor from 2 to 36");
  while (IS_SPACE(*next))
    next++;
  *sign = *next == '-' ? -1 : 1;
  if (*next == '-' || *next == '+')
    next++;
  if ((base == 0 || base == 16) && next[0] == '0' && LOWER(next[1]) == 'x' && IS_HEX(next[2])) {
    next += 2;
    base = 16;
  } else if (base == 0)
    base = *next == '0' ? 8 : 10;
  for (int digit; (digit = digit_value(*next)) < base; text = next) {
    if (value > (greatest - digit) / base)
      overflows = 1;
    value = value * base + digit;
    next++;
  }
  if (end != NULL)
    *end = (char *)text;
  if (!overflows)
    return value;
  *sign *= 2;
  return greatest;
}

static long long read_signed(const char *text, char **end, int base, long long greatest)
{
  int sign;
  unsigned long long value = read_magnitude(text, end, base, -1ULL, &sign);
  if (value > greatest)
    return sign < 0 ? -greatest - 1 : greatest;
  return sign * (long long)value;
}

static unsigned long long read_unsigned(const char *text, char **end, int base, unsigned long long greatest)
{
  int sign;
  unsigned long long value = read_magnitude(text, end, base, greatest, &sign);
  return sign == -1 ? -value : value;
}

long strtol(const char *text, char **end, int base) { return read_signed(text, end, base, __LONG_MAX__); }
long long strtoll(const char *text, char **end, int base) { return read_signed(text, end, base, __LONG_LONG_MAX__); }
unsigned long strtoul(const char *text, char **end, int base) { return read_unsigned(text, end, base, -1UL); }
unsigned long long strtoull(const char *text, char **end, int base) { return read_unsigned(text, end, base, -1ULL); }

/* Unlike strtol, atoi and its relatives are undefined for a number that does not fit. */
static long long read_decimal(const char *text, unsigned long long greatest)
{
  int sign;
  unsigned long long value = read_magnitude(text, NULL, 10, -1ULL, &sign);
  __floyd_require(value <= greatest + (sign < 0), "the number may not fit the type of the result",
                  "the number does not fit the type of the result");
  return (long long)(sign < 0 ? -value : value);
}

long long atoll(const char *text) { return read_decimal(text, __LONG_LONG_MAX__); }
long atol(const char *text) { return (long)read_decimal(text, __LONG_MAX__); }
int atoi(const char *text) { return (int)read_decimal(text, __INT_MAX__); }

size_t wcslen(const wchar_t *text)
{
  size_t length = 0;
  while (text[length] != 0)
    length++;
  return length;
}

int wcscmp(const wchar_t *left, const wchar_t *right)
{
  size_t i = 0;
  wcslen(left);
  wcslen(right);
  while (left[i] != 0 && left[i] == right[i])
    i++;
  return __floyd_order((left[i] > right[i]) - (left[i] < right[i]));
}

wchar_t *wcscpy(wchar_t *to, const wchar_t *from)
{
  memcpy(to, from, (wcslen(from) + 1) * sizeof *from);
  return to;
}

wchar_t *wcschr(const wchar_t *text, wchar_t wanted)
{
  for (size_t i = 0, length = wcslen(text); i <= length; i++)
    if (text[i] == wanted)
      return (wchar_t *)text + i;
  return NULL;
}

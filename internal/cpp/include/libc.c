/* The standard functions that need no model of their own. They run like the user's code,
   so a missing terminator or a short buffer is an ordinary memory error. */
#include <floyd_size.h>

void *malloc(size_t);
void *memcpy(void *, const void *, size_t);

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
  while (length < limit && text[length] != 0)
    length++;
  return length;
}

int strcmp(const char *left, const char *right)
{
  size_t i = 0;
  while (left[i] != 0 && left[i] == right[i])
    i++;
  return (unsigned char)left[i] - (unsigned char)right[i];
}

int strncmp(const char *left, const char *right, size_t limit)
{
  for (size_t i = 0; i < limit; i++)
    if (left[i] != right[i] || left[i] == 0)
      return (unsigned char)left[i] - (unsigned char)right[i];
  return 0;
}

char *strcpy(char *to, const char *from)
{
  memcpy(to, from, strlen(from) + 1);
  return to;
}

char *strncpy(char *to, const char *from, size_t size)
{
  size_t i = 0;
  for (; i < size && from[i] != 0; i++)
    to[i] = from[i];
  for (; i < size; i++)
    to[i] = 0;
  return to;
}

char *strcat(char *to, const char *from)
{
  strcpy(to + strlen(to), from);
  return to;
}

char *strncat(char *to, const char *from, size_t limit)
{
  char *end = to + strlen(to);
  size_t i = 0;
  for (; i < limit && from[i] != 0; i++)
    end[i] = from[i];
  end[i] = 0;
  return to;
}

char *strchr(const char *text, int wanted)
{
  for (; *text != (char)wanted; text++)
    if (*text == 0)
      return NULL;
  return (char *)text;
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
  size_t length = strlen(wanted);
  for (; strncmp(text, wanted, length) != 0; text++)
    if (*text == 0)
      return NULL;
  return (char *)text;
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
  while (text[length] != 0 && strchr(accepted, text[length]) != NULL)
    length++;
  return length;
}

size_t strcspn(const char *text, const char *rejected)
{
  size_t length = 0;
  while (strchr(rejected, text[length]) == NULL)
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
  for (size_t i = 0; i < size; i++) {
    int difference = (unsigned char)left_bytes[i] - (unsigned char)right_bytes[i];
    if (order == 0)
      order = difference;
  }
  return order;
}

void *memchr(const void *memory, int wanted, size_t size)
{
  const char *bytes = memory;
  for (size_t i = 0; i < size; i++)
    if ((unsigned char)bytes[i] == (unsigned char)wanted)
      return (void *)(bytes + i);
  return NULL;
}

int abs(int n) { return n < 0 ? -n : n; }
long labs(long n) { return n < 0 ? -n : n; }
long long llabs(long long n) { return n < 0 ? -n : n; }

/* "True" is glibc's value and not 1, so that a program that counts on 1 is not verified. */
int isblank(int c) { return c == ' ' || c == '\t'; }
int iscntrl(int c) { return (c >= 0 && c < ' ') || c == 127 ? 2 : 0; }
int isupper(int c) { return c >= 'A' && c <= 'Z' ? 256 : 0; }
int islower(int c) { return c >= 'a' && c <= 'z' ? 512 : 0; }
int isalpha(int c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ? 1024 : 0; }
int isdigit(int c) { return c >= '0' && c <= '9' ? 2048 : 0; }
int isxdigit(int c) { return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F') ? 4096 : 0; }
int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r') ? 8192 : 0; }
int isprint(int c) { return c >= ' ' && c < 127 ? 16384 : 0; }
int isgraph(int c) { return c > ' ' && c < 127 ? 32768 : 0; }
int isalnum(int c) { return isalpha(c) || isdigit(c) ? 8 : 0; }
int ispunct(int c) { return isgraph(c) && !isalnum(c) ? 4 : 0; }
int isascii(int c) { return c >= 0 && c < 128; }
int tolower(int c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }
int toupper(int c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; }

int strncasecmp(const char *left, const char *right, size_t limit)
{
  for (size_t i = 0; i < limit; i++) {
    int order = tolower((unsigned char)left[i]) - tolower((unsigned char)right[i]);
    if (order != 0 || left[i] == 0)
      return order;
  }
  return 0;
}

int strcasecmp(const char *left, const char *right) { return strncasecmp(left, right, __SIZE_MAX__); }

static int digit_value(int c)
{
  if (isdigit(c))
    return c - '0';
  return isalpha(c) ? tolower(c) - 'a' + 10 : 36;
}

/* Reads the digits of a number for strtol and strtoul. *sign is 1 or -1, doubled if they overflow. */
static unsigned long read_magnitude(const char *text, char **end, int base, int *sign)
{
  const char *next = text;
  unsigned long value = 0;
  int overflows = 0;
  while (isspace(*next))
    next++;
  *sign = *next == '-' ? -1 : 1;
  if (*next == '-' || *next == '+')
    next++;
  if ((base == 0 || base == 16) && next[0] == '0' && tolower(next[1]) == 'x' && isxdigit(next[2])) {
    next += 2;
    base = 16;
  } else if (base == 0)
    base = *next == '0' ? 8 : 10;
  if (base < 2 || base > 36)
    return 0;
  for (int digit; (digit = digit_value(*next)) < base; text = next) {
    if (value > (__SIZE_MAX__ - digit) / base)
      overflows = 1;
    value = value * base + digit;
    next++;
  }
  if (end != NULL)
    *end = (char *)text;
  if (!overflows)
    return value;
  *sign *= 2;
  return __SIZE_MAX__;
}

long strtol(const char *text, char **end, int base)
{
  int sign;
  unsigned long value = read_magnitude(text, end, base, &sign);
  if (value > __LONG_MAX__)
    return sign < 0 ? -__LONG_MAX__ - 1 : __LONG_MAX__;
  return sign * (long)value;
}

unsigned long strtoul(const char *text, char **end, int base)
{
  int sign;
  unsigned long value = read_magnitude(text, end, base, &sign);
  return sign == -1 ? -value : value;
}

long long strtoll(const char *text, char **end, int base) { return strtol(text, end, base); }
unsigned long long strtoull(const char *text, char **end, int base) { return strtoul(text, end, base); }
long long atoll(const char *text) { return strtol(text, NULL, 10); }
long atol(const char *text) { return strtol(text, NULL, 10); }
int atoi(const char *text) { return (int)strtol(text, NULL, 10); }

/* The standard functions that need no model of their own. They run like the user's code,
   so a missing terminator or a short buffer is an ordinary memory error. */
#include <floyd_size.h>

void *malloc(size_t);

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
  size_t i = 0;
  for (; from[i] != 0; i++)
    to[i] = from[i];
  to[i] = 0;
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

int isblank(int c) { return c == ' ' || c == '\t'; }
int iscntrl(int c) { return (c >= 0 && c < ' ') || c == 127; }
int isdigit(int c) { return c >= '0' && c <= '9'; }
int isgraph(int c) { return c > ' ' && c < 127; }
int islower(int c) { return c >= 'a' && c <= 'z'; }
int isprint(int c) { return c >= ' ' && c < 127; }
int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
int isupper(int c) { return c >= 'A' && c <= 'Z'; }
int isalpha(int c) { return islower(c) || isupper(c); }
int isalnum(int c) { return isalpha(c) || isdigit(c); }
int ispunct(int c) { return isgraph(c) && !isalnum(c); }
int isxdigit(int c) { return isdigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'); }
int tolower(int c) { return isupper(c) ? c - 'A' + 'a' : c; }
int toupper(int c) { return islower(c) ? c - 'a' + 'A' : c; }

long long atoll(const char *text)
{
  long long value = 0;
  while (isspace(*text))
    text++;
  int negative = *text == '-';
  if (*text == '-' || *text == '+')
    text++;
  for (; isdigit(*text); text++)
    value = negative ? value * 10 - (*text - '0') : value * 10 + (*text - '0');
  return value;
}

long atol(const char *text) { return atoll(text); }
int atoi(const char *text) { return (int)atoll(text); }

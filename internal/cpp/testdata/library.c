/* Built once on our headers and libc.c, and once on the system's: the output must be the same. */
#define COUNT(array) (sizeof array / sizeof *array)
#define SHOW(value) printf("%s = %lld at %s|%s|%d\n", #value, (long long)(value), a, b, n)
#define SIGN(order) (((order) > 0) - ((order) < 0))
#define INDEX(found) ((found) ? (const char *)(found) - a : -1)
#define TYPE(value) _Generic(value, int: 1, unsigned: 2, long: 3, unsigned long: 4, long long: 5, unsigned long long: 6, default: 0)
#define CONSTANT(name) printf("%s = %lld, type %d\n", #name, (long long)(name), TYPE(name))
#define INTEGER(type) printf("%s: %d bytes, sign %d, type %d\n", #type, (int)sizeof(type), (type)-1 < 0, TYPE((type)0))

static const char *texts[] = {"", "a", "ab", "abc", "ABc", "b", "bc", "abab", ",a,,b c,", ", ", "\xe9", "a\xff"};
static const char *numbers[] = {
    "", "0", "42", " \t-17x", "+5", "-", "+-1", "0x", "0x1F", "0Xg", "-0x10", "017", "089", "zZ", "2147483648",
    "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
    "18446744073709551615", "18446744073709551616", "-18446744073709551615", "-18446744073709551616",
    "184467440737095516160"};

static void strings(const char *a, const char *b, int n)
{
  char buffer[32], *rest;
  SHOW(strlen(a)), SHOW(strnlen(a, n)), SHOW(strspn(a, b)), SHOW(strcspn(a, b));
  SHOW(SIGN(strcmp(a, b))), SHOW(SIGN(strncmp(a, b, n))), SHOW(SIGN(strcasecmp(a, b))), SHOW(SIGN(strncasecmp(a, b, n)));
  SHOW(INDEX(strchr(a, *b))), SHOW(INDEX(strrchr(a, *b))), SHOW(INDEX(strstr(a, b))), SHOW(INDEX(strpbrk(a, b)));
  if (n <= strlen(a) && n <= strlen(b))
    SHOW(SIGN(memcmp(a, b, n))), SHOW(INDEX(memchr(a, b[0], n)));
  puts(strdup(a)), puts(strndup(a, n));
  puts(strcat(strcpy(buffer, a), b)), puts(strncat(strcpy(buffer, a), b, n));
  strncpy(memset(buffer, '.', sizeof buffer), a, n);
  for (int i = 0; i < 6; i++)
    SHOW(buffer[i]);
  for (char *word = strtok(strcpy(buffer, a), b); word; word = strtok(NULL, b))
    puts(word);
  SHOW(strtok_r(strcpy(buffer, a), b, &rest) != NULL), puts(rest);
}

static void conversions(const char *a, const char *b, int n)
{
  char *end;
  SHOW(strtol(a, &end, n)), SHOW(end - a), SHOW(strtoul(a, &end, n)), SHOW(end - a);
  SHOW(strtoll(a, NULL, n)), SHOW(strtoull(a, NULL, n));
  if (strtol(a, NULL, 10) == (int)strtol(a, NULL, 10))
    SHOW(atoi(a));
  if (strlen(a) < 19)
    SHOW(atol(a)), SHOW(atoll(a));
}

static void characters(const char *a, const char *b, int n)
{
  SHOW(!isalnum(n)), SHOW(!isalpha(n)), SHOW(!isascii(n)), SHOW(!isblank(n)), SHOW(!iscntrl(n)), SHOW(!isdigit(n));
  SHOW(!isgraph(n)), SHOW(!islower(n)), SHOW(!isprint(n)), SHOW(!ispunct(n)), SHOW(!isspace(n)), SHOW(!isupper(n));
  SHOW(!isxdigit(n)), SHOW(tolower(n)), SHOW(toupper(n)), SHOW(abs(n - 9)), SHOW(labs(n - 9)), SHOW(llabs(n - 9));
}

static void headers(void)
{
  CONSTANT(CHAR_BIT), CONSTANT(CHAR_MIN), CONSTANT(CHAR_MAX), CONSTANT(SCHAR_MIN), CONSTANT(SCHAR_MAX), CONSTANT(UCHAR_MAX);
  CONSTANT(SHRT_MIN), CONSTANT(SHRT_MAX), CONSTANT(USHRT_MAX), CONSTANT(INT_MIN), CONSTANT(INT_MAX), CONSTANT(UINT_MAX);
  CONSTANT(LONG_MIN), CONSTANT(LONG_MAX), CONSTANT(ULONG_MAX), CONSTANT(LLONG_MIN), CONSTANT(LLONG_MAX), CONSTANT(ULLONG_MAX);
  CONSTANT(INT8_MIN), CONSTANT(INT8_MAX), CONSTANT(UINT8_MAX), CONSTANT(INT16_MIN), CONSTANT(INT16_MAX), CONSTANT(UINT16_MAX);
  CONSTANT(INT32_MIN), CONSTANT(INT32_MAX), CONSTANT(UINT32_MAX), CONSTANT(INT64_MIN), CONSTANT(INT64_MAX), CONSTANT(UINT64_MAX);
  CONSTANT(INTPTR_MIN), CONSTANT(UINTPTR_MAX), CONSTANT(INTMAX_MAX), CONSTANT(PTRDIFF_MIN), CONSTANT(SIZE_MAX);
  CONSTANT(UINT16_C(1)), CONSTANT(UINT32_C(1)), CONSTANT(INT64_C(1)), CONSTANT(UINT64_C(1));
  CONSTANT(EOF), CONSTANT(EXIT_SUCCESS), CONSTANT(EXIT_FAILURE), CONSTANT(RAND_MAX), CONSTANT(true);
  INTEGER(size_t), INTEGER(ssize_t), INTEGER(ptrdiff_t), INTEGER(wchar_t), INTEGER(time_t), INTEGER(intptr_t), INTEGER(uintmax_t);
  INTEGER(int8_t), INTEGER(int16_t), INTEGER(int32_t), INTEGER(int64_t), INTEGER(int_fast16_t), INTEGER(int_least16_t);
  INTEGER(uint8_t), INTEGER(uint16_t), INTEGER(uint32_t), INTEGER(uint64_t), INTEGER(uint_fast8_t), INTEGER(uint_fast32_t);
  puts(PRId64 PRIu32 PRIx64 PRIuPTR SCNd8 SCNu64);
}

int main(void)
{
  for (int i = 0; i < COUNT(texts); i++)
    for (int j = 0; j < COUNT(texts); j++)
      for (int limit = 0; limit < 5; limit++)
        strings(texts[i], texts[j], limit);
  for (int i = 0; i < COUNT(numbers); i++)
    for (int base = 0; base <= 36; base += 2)
      conversions(numbers[i], "", base);
  for (int c = EOF; c <= UCHAR_MAX; c++)
    characters("", "", c);
  headers();
}

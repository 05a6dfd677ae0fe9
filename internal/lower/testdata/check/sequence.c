int global, f(int), g(int, int);
struct pair { int a, b; };

void unsequenced(int i, int *p, int *a, struct pair s)
{
  int fixed[2];
  if (i) i = i++;                    // FAIL unsequenced: 'i'
  if (i) i = ++i + 1;                // FAIL unsequenced
  if (i) f(i++ + i);                 // FAIL unsequenced
  if (i) f(i + (i = 1));             // FAIL unsequenced
  if (i) f(i + (i, i++));            // FAIL unsequenced
  if (i) a[i] = i++;                 // FAIL unsequenced
  if (i) a[i++] = i;                 // FAIL unsequenced
  if (i) g(i, i++);                  // FAIL unsequenced
  if (i) f(f(i++) + i);              // FAIL unsequenced
  if (i) i += f(i++);                // FAIL unsequenced
  if (i) *p++ = *p;                  // FAIL unsequenced: 'p'
  if (i) f(global++ * global);       // FAIL unsequenced: 'global'
  if (i) f(s.b++ + s.b);             // FAIL unsequenced: 's.b'
  if (i) fixed[1] = fixed[1]++;      // FAIL unsequenced: 'fixed[1]'
}

void sequenced(int i, int j, int *a, struct pair s)
{
  i = i + i;
  i += i;
  i = f(i++);
  i = (i++, i);
  i = i++ && i;
  i = i++ ? i : 0;
  j = i ? i++ : i--;
  j = (i++, i++) + 1;
  j = sizeof(i++) + i;
  a[i++] = j++;
  s.a = s.b++;
  i = j = i;
  int list[] = {i++, i++};
  j = ({ i++; i++; });
}

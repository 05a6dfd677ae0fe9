#include <assert.h>
#include <stdlib.h>

struct vec {
  int *data;
  int size, cap;
};
/*@ pattern vec(struct vec *v)(A : Seq) :=
      | v |-> [?d, len(A), ?c], array(?d, len(A))(A), array(?d + len(A), ?c - len(A))(_), block(?d, ?c * sizeof(int)) /\ len(A) <= ?c /\ ?c > 0 */

struct vec *mk(void)
/*@ rule <heap>... . => vec(result)([]) ...</heap> */
{
  struct vec *v = malloc(sizeof *v);
  v->data = malloc(4 * sizeof(int));
  v->size = 0;
  v->cap = 4;
  return v;
}

void push(struct vec *v, int x)
/*@ rule <heap>... vec(v)(A => A @ [x]) ...</heap> */
{
  if (v->size == v->cap) {
    v->cap *= 2;
    v->data = realloc(v->data, v->cap * sizeof(int));
  }
  v->data[v->size++] = x;
}

int pop(struct vec *v)
/*@ rule <heap>... vec(v)(A @ [x] => A) ...</heap> ensures result = x */
{
  return v->data[--v->size];
}

void del(struct vec *v)
/*@ rule <heap>... vec(v)(A) => . ...</heap> */
{
  free(v->data);
  free(v);
}

int main(void)
{
  struct vec *v = mk();
  push(v, 1);
  push(v, 2);
  assert(pop(v) == 2);
  del(v);
}

// wrong: `v->cap *= 2` -> `v->cap *= 1` (out-of-bounds)
// wrong: `free(v->data);` -> `;` (leak)
